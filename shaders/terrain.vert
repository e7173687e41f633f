#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"

layout(location = 0) in vec3 position_m;

void main() {
    float drop_m = 0.5 * curvature_per_m * dot(position_m.xy, position_m.xy);
    gl_Position = to_clip * vec4(position_m.xy, position_m.z - drop_m, 1.0);
}
