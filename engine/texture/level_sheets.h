// A map's levels, and ready-made blends between them, laid out side by side. One smoothed read of such a
// sheet gives what the patent's machine gets from two levels, at half the cost or less.
#pragma once

#include "texture/cell_map.h"

namespace eyepoint {

// The whole part of `level` sets the size, and the fraction is the share of the next level.
[[nodiscard]] Image<Rgba8> blended_level(const CellMap& map, float level, MapEdges edges);

// In three columns: level 0, level 1, and all the rest. Above each level but 0 stands its half-and-half blend
// with the next. shaders/common/level_sheets.glsl finds them.
[[nodiscard]] inline ivec2 face_sheet_size(ivec2 map_cells) { return {map_cells.x * 7 / 4, map_cells.y}; }
[[nodiscard]] Image<Rgba8> face_sheet(const CellMap& map);

inline constexpr int repeat_sheets = 4;  // to each level
inline constexpr int repeat_sheet_levels = 6;

// Rows a power of two apart would compete for one place in a processor's cache.
[[nodiscard]] inline ivec2 repeat_sheet_size(ivec2 map_cells) {
    return {2 * map_cells.x + 16, map_cells.y + 2};
}
// Of a map that repeats, with `step` quarters of the next level blended into each, and faded as the ground's
// detail is. The levels stand in a row, and each has a border, so that smoothing carries over its edge.
[[nodiscard]] Image<Rgba8> repeat_sheet(const CellMap& map, int step);

}  // namespace eyepoint
