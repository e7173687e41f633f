#version 330 core
// The unit of frame time. To change it is to change every published figure.

uniform sampler2D detail;

in vec2 place;
out vec4 colour;

void main() { colour = texture(detail, 4.3 * place); }
