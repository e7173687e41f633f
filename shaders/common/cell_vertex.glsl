// What engine/scene/drawing/cell_quads.h gives a vertex shader.
#include "common/cell.glsl"

layout(location = 0) in vec3 corner_m;
layout(location = 1) in vec3 map_point;
layout(location = 2) in vec4 light_and_opacity;
layout(location = 3) in vec3 sine_and_share;
layout(location = 4) in vec2 cells_per_px;

// Of this share, and of what is in front of it.
vec2 share_opacities() {
    float opacity = light_and_opacity.a * edge_fade(sine_and_share.x, edge_gone_sine, edge_whole_sine);
#ifdef CORE
    return vec2(opacity, 0.0);
#else
    return opacity * vec2(sine_and_share.z - sine_and_share.y, sine_and_share.y);
#endif
}
