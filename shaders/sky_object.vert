#version 330 core
#extension GL_GOOGLE_include_directive : require
// A square round a star or the Earth, at the depth of the sky.
#include "common/frame.glsl"

layout(location = 0) in vec4 centre_and_radius_in;
layout(location = 1) in vec3 corner_and_brightness;
layout(location = 2) in vec3 hue_in;

flat out vec4 centre_and_radius;
flat out float brightness;
flat out vec3 hue;
flat out vec3 sky;

void main() {
    centre_and_radius = centre_and_radius_in;
    brightness = corner_and_brightness.z;
    vec3 centre = centre_and_radius.xyz;
    hue = hue_in;
#ifdef AIR
    sky = sky_radiance(centre);
#else
    sky = vec3(0.0);
#endif
    vec3 across = normalize(cross(centre, abs(centre.z) < 0.9 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0)));
    vec2 corner = corner_and_brightness.xy * centre_and_radius.w;
    gl_Position = to_clip * vec4(centre + corner.x * across + corner.y * cross(across, centre), 0.0);
}
