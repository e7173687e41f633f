#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/cell.glsl"

layout(location = 0) in vec3 position_m;
layout(location = 1) in vec3 map_point;  // across, up, and which map
layout(location = 2) in vec4 light_and_opacity;
layout(location = 3) in vec3 cells_per_rad_and_sine;  // across and up as foreshortened; of the angle to the sight line
layout(location = 4) in vec2 share;

out vec2 map_place;
out vec3 light;
flat out vec3 haze_added;
flat out vec4 map_level_opacities;  // of this share, and of what is in front of it

void main() {
    float range_m = length(position_m);
    Haze haze = haze_along(position_m / range_m, range_m);
    map_place = map_point.xy;
    // Leaves are too dark to reach the display's shoulder, so each pixel needs only a square root.
    light = 1.1 * light_and_opacity.rgb * haze.kept;
    haze_added = to_display(haze.added);
    haze_added *= haze_added;

    vec2 cells_per_pixel = cells_per_rad_and_sine.xy * pixel_rad;
    float level = cell_level(cells_per_pixel.x, 0.0, 0.0, cells_per_pixel.y);
#ifdef LOD_BLEND
    level = brisk_level(level);
#else
    level = floor(level + 0.5);
#endif
    float opacity = light_and_opacity.a;
#ifdef EDGE_FADE
    opacity *= edge_fade(cells_per_rad_and_sine.z);
#endif
#ifdef CORE
    map_level_opacities = vec4(map_point.z, level, opacity, 0.0);
#else
    map_level_opacities = vec4(map_point.z, level, opacity * vec2(share.y - share.x, share.x));
#endif
    gl_Position = to_clip * vec4(position_m, 1.0);
}
