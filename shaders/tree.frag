#version 330 core
#extension GL_GOOGLE_include_directive : require
// With CORE, only the opaque cells are drawn. They go first, so that all they hide costs nothing.
#include "common/frame.glsl"

uniform sampler2DArray maps;  // its sampler smooths between cells, or does not

in vec2 map_place;
in vec3 light;
flat in vec3 haze_added;
flat in vec4 map_level_opacities;
out vec4 colour;

void main() {
#ifdef CELL_TEXTURE
    vec4 cell = textureLod(maps, vec3(map_place, map_level_opacities.x), map_level_opacities.y);
#else
    vec4 cell = vec4(0.22, 0.3, 0.14, 1.0);
#endif

#ifndef TRANSLUCENCY
    cell.a = step(0.5, cell.a);
#endif
    float opacity = cell.a * map_level_opacities.z / (1.0001 - cell.a * map_level_opacities.w);

#ifdef SURVEY
    if (opacity < 0.5) discard;
    colour = label_colour(2.0);
#else
#ifdef CORE
    if (opacity < 0.85) discard;  // the rest count as opaque
#endif
    colour = vec4(sqrt(cell.rgb * cell.rgb * light + haze_added), opacity);
#endif
}
