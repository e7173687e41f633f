// Cell maps: pictures kept at every level of detail, each with half the cells of the last.
#pragma once

#include "core/image.h"

namespace eyepoint {

struct CellMap {
    std::vector<Image<Rgba8>> levels;  // from the finest down to one cell

    // The share of light stopped at a point (0 to 1 across the map), averaged over about `footprint` of its
    // height.
    [[nodiscard]] float coverage(vec2 at, float footprint) const;
};

// From linear colour that has been multiplied by its coverage. Cells hold the square root of colour, which
// spends their bits evenly to the eye. Clear cells take their neighbours' colour, so smoothing shows no halo.
[[nodiscard]] CellMap translucent_cell_map(Image<vec4> covered_colour, float coverage_gain = 1.0f);

// From four independent values, each from 0 to 1. Each side must be a power of two.
[[nodiscard]] CellMap plain_cell_map(Image<vec4> values);

// The cell texture patent's cure for seams: the five cells nearest each edge are mixed with their mirror
// images at the opposite edge, keeping 55, 65, 75, 85 and 95% of themselves.
[[nodiscard]] Image<vec4> blend_tile_edges(Image<vec4> tile);

}  // namespace eyepoint
