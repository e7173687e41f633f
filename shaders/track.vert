#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"

layout(location = 0) in vec3 ground_m;
layout(location = 1) in vec4 place_and_right_m;

out vec3 position_m;
out vec2 place;    // across, in half widths of the wheel; and along, in metres
out vec2 right_m;  // from the middle of the wheel to its right edge

void main() {
    position_m = ground_m;
    place = place_and_right_m.xy;
    right_m = place_and_right_m.zw;
    // Drawn nearer along its own ray, so that the ground's mesh cannot hide it.
    gl_Position = to_clip * vec4(0.93 * ground_m, 1.0);
}
