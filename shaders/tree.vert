#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/cell_vertex.glsl"

out vec2 map_place;
out vec3 light;
flat out vec3 haze_added;
flat out vec3 opacities_and_map;

void main() {
    Haze haze = leaf_haze(corner_m);
    map_place = map_point.xy;
    light = light_and_opacity.rgb * haze.kept;
#ifdef LAMP
    light += 0.5 * haze.kept * lamp_light(corner_m, normalize(lamp_m - corner_m));
#endif
    haze_added = haze.added;
    opacities_and_map = vec3(share_opacities(), map_point.z);
    gl_Position = to_clip * vec4(corner_m, 1.0);
}
