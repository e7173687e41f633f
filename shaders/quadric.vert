#version 330 core
#extension GL_GOOGLE_include_directive : require
// A corner of the polygon that holds a quadric on the screen, with its facts and its first two planes.

layout(location = 0) in vec3 corner;
layout(location = 1) in vec4 facts_in[13];

flat out vec4 given[13];

void main() {
    given = facts_in;
#ifdef CLIP_CONTROL
    gl_Position = vec4(corner, 1.0);
#else
    gl_Position = vec4(corner.xy, 2.0 * corner.z - 1.0, 1.0);
#endif
}
