#version 330 core
#extension GL_GOOGLE_include_directive : require
// Marks, in a depth buffer of their own, the pixels that are still unpainted. Only these show terrain.

uniform sampler2D painted;

noperspective in vec2 screen_place;

void main() { gl_FragDepth = textureLod(painted, screen_place, 0.0).a > 0.0 ? 0.0 : 1.0; }
