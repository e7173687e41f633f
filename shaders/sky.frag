#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"

out vec4 colour;

void main() {
#ifdef SURVEY
    colour = label_colour(0.0);
#else
    vec3 direction = normalize(pixel_ray(gl_FragCoord.xy));
    // The air is a layer, so the way through it shortens with height; poor visibility whitens more of the sky.
    float thinned = max(direction.z, 0.0) * min(visibility_m / 13000.0, 6.0);
    float white = 1.0 / (1.0 + thinned * (1.0 + 0.5 * thinned));
    vec3 light = mix(zenith_colour, horizon_colour, white) + air_glow(direction) * (0.4 + 0.6 * white);

    const float sun_radius_rad = 0.00436;
    float off_sun_rad = distance(direction, sun_direction);
    float disc = clamp((sun_radius_rad - off_sun_rad) / pixel_rad + 0.5, 0.0, 1.0);
    float glare = (1.5e-5 + 1e-3 * horizon_colour.g) / (off_sun_rad * off_sun_rad + 1e-4);
    colour = vec4(to_display(light + sun_light * (20.0 * disc + glare * max(1.0 - 3.0 * off_sun_rad, 0.0))), 1.0);
#endif
}
