#version 330 core
#extension GL_GOOGLE_include_directive : require
// One triangle that covers the screen, at the depth of the sky.
#include "common/frame.glsl"

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
#ifdef CLIP_CONTROL
    gl_Position = vec4(corner, 0.0, 1.0);
#else
    gl_Position = vec4(corner, -1.0, 1.0);
#endif
}
