// Reads the ground's detail map in a fragment shader. It follows cell_switches.glsl and ground_tiles.glsl.

uniform sampler2D detail;
uniform sampler2DArray detail_sheets;

vec4 map_cell(vec2 at, float level) {
#ifdef BAKED_BLENDS
    vec3 place = repeat_sheet_place(ground_map_cells, at, level);
    return textureLod(detail_sheets, place * vec3(1.0 / ground_sheet_cells, 1.0), 0.0);
#else
    return faded_detail(textureLod(detail, at, level), level);
#endif
}

vec4 detail_cell(vec2 at, vec2 blocks, float level) {
#ifndef CELL_TEXTURE
    return vec4(0.5);
#endif
#ifdef BREAK_REPEATS
    vec3 one = patch_place(at, blocks, 0.0);
    vec3 other = patch_place(at, blocks, 0.5);
    return blend_patches(map_cell(one.xy, level), map_cell(other.xy, level), patch_weights(one.z, other.z));
#else
    return map_cell(at, level);
#endif
}
