#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"

layout(location = 0) in vec3 position_m;
layout(location = 1) in vec4 place_and_sunward;

out vec2 place;         // across, from -1 to 1; and along, in metres
flat out vec2 sunward;  // the sun's direction, likewise across and along

void main() {
    place = place_and_sunward.xy;
    sunward = place_and_sunward.zw;
    // Drawn nearer along its own ray, so that the ground's mesh cannot hide it.
    gl_Position = to_clip * vec4(0.93 * position_m, 1.0);
}
