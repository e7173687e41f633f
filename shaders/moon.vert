#version 330 core
#extension GL_GOOGLE_include_directive : require
// A square round the Moon and its halo, at the depth of the sky.
#include "common/frame.glsl"

uniform vec4 centre_and_radius;
uniform vec4 north_and_reach;  // of the square, in radians

void main() {
    vec2 corner = (vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0) * north_and_reach.w;
    vec3 centre = centre_and_radius.xyz;
    gl_Position = to_clip * vec4(centre + corner.x * cross(centre, north_and_reach.xyz) + corner.y * north_and_reach.xyz, 0.0);
}
