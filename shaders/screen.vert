#version 330 core
#extension GL_GOOGLE_include_directive : require
// One triangle that covers the screen, at the depth of the sky.
#include "common/frame.glsl"

noperspective out vec2 screen_place;  // from 0 to 1
noperspective out vec3 screen_ray;    // as pixel_ray() gives it

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
    screen_place = 0.5 + 0.5 * corner;
    screen_ray = pixel_ray(screen_place * picture_px);
    gl_Position = vec4(corner, 0.0, 1.0);
}
