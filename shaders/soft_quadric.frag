#version 330 core
#extension GL_GOOGLE_include_directive : require
#pragma relay_uniforms
// Gardner's trees and clouds: a quadric that is clear wherever his function falls below a threshold. The threshold
// rises toward the limb, so the outline is ragged and soft.
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/quadric_ray.glsl"
#include "common/quadric_light.glsl"

uniform sampler2D opaque_depth;

flat in vec4 haze_found;
flat in vec2 reddening_found;
flat in vec3 sunward_found;
out vec4 colour;

void main() {
    QuadricFacts facts = facts_from(given);
    vec3 ray = pixel_ray(gl_FragCoord.xy);
    Passage passage = pass_through(facts, ray);
    if (passage.enter >= passage.leave) discard;
    float opaque_m = near_m / max(texelFetch(opaque_depth, ivec2(gl_FragCoord.xy), 0).r, 1e-12);
    vec3 span = vec3(passage.enter, passage.leave, passage.half_chord);
    Haze haze = Haze(haze_found.rgb, haze_found.a, reddening_found);
#ifdef VAPOUR
    colour = vapour_colour(facts, ray, span, passage.inside_limb, opaque_m, haze, sunward_found);
#else
    colour = foliage_colour(facts, ray, span, passage.inside_limb, opaque_m, haze);
#endif
#ifdef SURVEY
    if (colour.a < 0.5) discard;
    gl_FragDepth = near_m / passage.enter;
    colour = label_colour(label);
#elif defined(VAPOUR)
    colour = stored_over(colour, light_behind(normalize(ray), opaque_m));
#endif
}
