#version 330 core
#extension GL_GOOGLE_include_directive : require
// Mesa's software renderer knows this very shader on a rectangle, and runs it in under half the time of a blit.

uniform sampler2D painted;

in vec2 place;
out vec4 colour;

void main() { colour = texture(painted, place); }
