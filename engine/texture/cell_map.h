// Cell maps: pictures kept at every level of detail, each with half the cells of the last each way. Row 0 is
// the bottom.
#pragma once

#include <array>

#include "core/image.h"

namespace eyepoint {

// The patent's three, each of 65,536 cells. Any may also stand on end.
inline constexpr std::array<ivec2, 3> map_shapes{{{256, 256}, {512, 128}, {1024, 64}}};

// What lies beyond a map's edge: its last cell, another copy of it, or cells of one translucency code.
enum class MapEdges { hold, repeat, code };

// Both take a point from 0 to 1 across one level of a map.
[[nodiscard]] inline Rgba8 cell_at(const Image<Rgba8>& cells, vec2 at) {
    const ivec2 cell{at * vec2{cells.size()}};
    return cells.clamped(cell.x, cell.y);
}

// The share of light that the cell stops; none beyond the edge.
[[nodiscard]] inline float coverage_at(const Image<Rgba8>& cells, vec2 at) {
    if (std::min(at.x, at.y) < 0.0f || std::max(at.x, at.y) >= 1.0f) return 0.0f;
    return static_cast<float>(cell_at(cells, at).a) * (1.0f / 255.0f);
}

struct CellMap {
    std::vector<Image<Rgba8>> levels;  // from the finest down to one cell
    bool holds_colour = false;         // as against four independent values

    [[nodiscard]] ivec2 size() const { return levels[0].size(); }
    [[nodiscard]] Rgba8 mean() const { return levels.back()(0, 0); }
    // Colours are stored as their square roots.
    [[nodiscard]] vec3 mean_albedo() const { return square(vec3{mean()} / 255.0f); }
    // The level whose cells are about `footprint` of the map's height.
    [[nodiscard]] const Image<Rgba8>& level_for(float footprint) const;
    [[nodiscard]] Rgba8 cell(vec2 at, float footprint) const { return cell_at(level_for(footprint), at); }
    [[nodiscard]] float coverage(vec2 at, float footprint) const {
        return coverage_at(level_for(footprint), at);
    }
    // The finest level as it was given.
    [[nodiscard]] Image<vec4> source() const;
};

// A cell's linear colour, multiplied by its coverage.
[[nodiscard]] inline vec4 covered_colour_of(Rgba8 cell) {
    const vec4 unit = vec4{cell} * (1.0f / 255.0f);
    return {square(vec3{unit}) * unit.a, unit.a};
}

[[nodiscard]] inline std::uint8_t brightness_of(Rgba8 cell) {
    return static_cast<std::uint8_t>((cell.r + 2 * cell.g + cell.b) / 4);
}

// From linear colour that has been multiplied by its coverage. Cells hold the square root of colour, which
// spends their bits evenly to the eye. Clear cells take their neighbours' colour, so smoothing shows no halo.
[[nodiscard]] CellMap translucent_cell_map(Image<vec4> covered_colour, float coverage_gain = 1.0f);

// From four independent values, each from 0 to 1. Each side must be a power of two.
[[nodiscard]] CellMap plain_cell_map(Image<vec4> values);

// The patent's cure for seams: the cells nearest each edge are mixed with their mirror images at the opposite
// edge. Its band of five keeps 55, 65, 75, 85 and 95% of themselves.
[[nodiscard]] Image<vec4> blend_tile_edges(Image<vec4> tile, int band_cells);
[[nodiscard]] CellMap blend_tile_edges(const CellMap& map, int band_cells);

// The shape, perhaps on end, that is nearest to a picture's proportions.
[[nodiscard]] ivec2 nearest_map_shape(ivec2 picture_px);

}  // namespace eyepoint
