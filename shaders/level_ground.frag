#version 330 core
#extension GL_GOOGLE_include_directive : require
#pragma relay_uniforms
// The depth of ground that is level all over, which needs no mesh.
#include "common/frame.glsl"

uniform vec2 height_and_reach_m;

void main() {
    vec3 ray = pixel_ray(gl_FragCoord.xy);
    float depth_m = depth_of_level(ray, height_and_reach_m.x);
    gl_FragDepth = depth_m > near_m && depth_m * length(ray.xy) < height_and_reach_m.y ? near_m / depth_m : 0.0;
}
