// Paints a grown tree into cell maps, standing in for the photographs that the patent digitised.
#pragma once

#include "texture/cell_map.h"
#include "texture/tree_growth.h"

namespace eyepoint {

inline constexpr ivec2 tree_map_cells{256, 512};

// Lengths are shares of the tree's height.
struct TreePattern {
    CellMap side;  // the foot is at the middle of row 0
    CellMap top;
    float half_width = 0.0f;  // of both maps
    // The smallest trapezoid that holds the tree, as shares of half_width. Faces are cut to it.
    float foot_outline = 1.0f;
    float top_outline = 1.0f;
    float crown_level = 0.5f;  // where the top map lies
};

[[nodiscard]] TreePattern paint_tree(Species species, Seed seed);

}  // namespace eyepoint
