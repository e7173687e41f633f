#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/cell.glsl"

layout(location = 0) in vec3 position_m;
layout(location = 1) in vec3 map_point;  // across, up, and which map
layout(location = 2) in vec4 light_and_opacity;
layout(location = 3) in float sine_to_sight;

out vec3 cell;
out vec4 lit;
out vec3 haze_added;

void main() {
    float range_m = length(position_m);
    Haze haze = haze_along(position_m / range_m, range_m);
    cell = map_point;
    lit = vec4(light_and_opacity.rgb * haze.kept, light_and_opacity.a);
#ifdef EDGE_FADE
    lit.a *= edge_fade(sine_to_sight);
#endif
    haze_added = haze.added;
    gl_Position = to_clip * vec4(position_m, 1.0);
}
