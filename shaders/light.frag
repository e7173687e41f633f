#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"

in vec4 spot_px;  // from its middle; then its radius, and the blur beyond that
flat in vec4 colour_and_peak;
flat in vec3 beneath;  // the likely light of the ground
out vec4 colour;

void main() {
    float blurs = max(length(spot_px.xy) - spot_px.z, 0.0) / spot_px.w;
    colour = vec4(colour_and_peak.rgb, colour_and_peak.a * max(exp(-0.5 * blurs * blurs) - 0.006, 0.0));
#ifdef SURVEY
    if (colour.a < 0.5) discard;
    colour = label_colour(7.0);
#endif
#if defined(LINEAR) && !defined(SURVEY)
    // A spot is shaped for the display. Blended as light, this gives that shape on the likely ground, and nearly so on any.
    float hidden = colour.a * (2.0 - colour.a) + 1e-6;
    vec3 wanted = from_display(mix(to_display(beneath), colour.rgb, colour.a));
    colour = vec4(max(beneath + (wanted - beneath) / hidden, 0.0), hidden);
#endif
}
