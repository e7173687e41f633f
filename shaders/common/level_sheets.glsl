// Where engine/texture/level_sheets.h lays each level, in cells of the sheet. Valid as GLSL and as C++.

const vec2 tree_map_cells = vec2(256.0f, 512.0f);

const vec2 ground_map_cells = vec2(512.0f);
const vec2 ground_sheet_cells = vec2(1040.0f, 514.0f);

// Exactly 2 to the -level.
float share_of_size(float whole_level) { return intBitsToFloat((127 - int(whole_level)) << 23); }

// Twice the nearest half level that a face has.
float face_half_levels(float level) { return level < 0.6f ? 0.0f : clamp(floor(2.0f * level + 0.5f), 2.0f, 15.0f); }

// The corner and the size, on a face's sheet, of the nearest half level.
vec4 face_sheet_area(vec2 map_cells, float level) {
    float halves = face_half_levels(level);
    float whole = floor(0.5f * halves);
    vec2 size = map_cells * share_of_size(whole);
    vec2 corner = whole < 2.0f ? vec2(whole * map_cells.x, 0.0f) : vec2(1.5f * map_cells.x, map_cells.y - 4.0f * size.y);
    return vec4(corner.x, corner.y + (halves - 2.0f * whole) * size.y, size);
}

// Once a whole repeat is a few pixels long, all that could be seen of it is that it repeats.
vec4 faded_detail(vec4 cell, float level) { return mix(cell, vec4(0.5f), clamp(0.4f * level - 1.3f, 0.0f, 1.0f)); }

// The place of a point of a repeating map; then which of the sheets holds the nearest quarter level.
vec3 repeat_sheet_place(vec2 map_cells, vec2 repeats, float level) {
    float quarters = min(floor(4.0f * level + 0.5f), 23.0f);
    float whole = floor(0.25f * quarters);
    vec2 size = map_cells * share_of_size(whole);
    return vec3(size * fract(repeats) + vec2(2.0f * (map_cells.x - size.x + whole) + 1.0f, 1.0f), quarters - 4.0f * whole);
}
