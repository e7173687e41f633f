#version 330 core
#extension GL_GOOGLE_include_directive : require
// With CORE, only the opaque cells are drawn. They go first, so that all they hide costs nothing.
#include "common/frame.glsl"
#include "common/cell.glsl"

uniform sampler2DArray maps;  // its sampler smooths between cells, or does not
uniform vec2 map_cells;

in vec3 cell;
in vec4 lit;
in vec3 haze_added;
out vec4 colour;

void main() {
#ifdef CELL_TEXTURE
    vec2 per_column = dFdx(cell.xy) * map_cells;
    vec2 per_row = dFdy(cell.xy) * map_cells;
    float level = cell_level(per_column.x, per_row.x, per_column.y, per_row.y);
#ifndef LOD_BLEND
    level = floor(level + 0.5);
#endif
    vec4 value = textureLod(maps, cell, level);
#else
    vec4 value = vec4(0.22, 0.3, 0.14, 1.0);
#endif

#ifdef TRANSLUCENCY
    float opacity = min(1.2 * value.a, 1.0) * lit.a;
#else
    float opacity = step(0.5, value.a) * lit.a;
#endif

#ifdef SURVEY
    if (opacity < 0.5) discard;
    colour = label_colour(2.0);
#else
#ifdef CORE
    if (opacity < 0.97) discard;
#endif
    colour = vec4(to_display(value.rgb * value.rgb * lit.rgb + haze_added), opacity);
#endif
}
