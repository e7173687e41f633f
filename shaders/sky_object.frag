#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/sky_object.glsl"

flat in vec4 centre_and_radius;
flat in float brightness;
flat in vec3 hue;
flat in vec3 sky;
out vec4 colour;

void main() {
    vec3 direction = normalize(pixel_ray(gl_FragCoord.xy));
    vec3 starlight = brightness * hue * star_spread(direction, centre_and_radius.xyz);
    colour = brightness == 0.0 ? sky_object_colour(direction, centre_and_radius, 0.0) : vec4(stored(sky + starlight) - stored(sky), 0.0);
}
