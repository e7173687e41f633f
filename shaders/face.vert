#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/cell_vertex.glsl"

out vec3 position_m;
out vec2 map_place;
flat out vec4 light_and_sun_share;
flat out vec2 opacities;

void main() {
    position_m = corner_m;
    map_place = map_point.xy;
    light_and_sun_share = vec4(light_and_opacity.rgb, map_point.z);
    opacities = share_opacities();
    gl_Position = to_clip * vec4(corner_m, 1.0);
}
