#version 330 core
#extension GL_GOOGLE_include_directive : require
// One triangle that covers the screen, at the depth of the layer's plane, so that what hides it costs nothing.
#include "common/frame.glsl"
#include "common/quadric_facts.glsl"

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
    mat3 to_screen = mat3(to_clip[0].xyw, to_clip[1].xyw, to_clip[2].xyw);
    float depth = near_m * (inverse(to_screen) * vec3(corner, 1.0)).z / facts_of_pattern().base_fade_and_share.x;
    gl_Position = vec4(corner, depth, 1.0);
}
