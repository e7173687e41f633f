#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"

layout(location = 0) in vec3 position_m;

void main() { gl_Position = to_clip * vec4(position_m, 1.0); }
