#version 330 core
#extension GL_GOOGLE_include_directive : require
// A strip of two triangles over the viewport.

out vec2 place;

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}
