// The maps that every tree of a species shares.
#pragma once

#include "texture/cell_map.h"
#include "texture/species.h"

namespace eyepoint {

// Of every map of a tree: two of the patent's 512 by 128 side by side, one for the fins on each side of the
// trunk.
inline constexpr ivec2 tree_map_cells{256, 512};

struct TreeParts {
    CellMap spray;  // its stalk is at the middle of row 0
    CellMap bark;   // once round the wood
};

[[nodiscard]] TreeParts paint_tree_parts(const Species& species);

}  // namespace eyepoint
