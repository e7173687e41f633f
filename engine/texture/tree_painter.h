// Paints a grown tree into cell maps, standing in for the photographs that the patent digitised.
#pragma once

#include "texture/tree_growth.h"
#include "texture/tree_outline.h"
#include "texture/tree_parts.h"

namespace eyepoint {

// Lengths are shares of the tree's height.
struct TreePattern {
    GrownTree model;  // empty for a tree that is made from a picture
    CellMap side;     // the foot is at the middle of row 0
    CellMap top;
    float half_width = 0.0f;  // of both maps
    TreeOutline outline;
    float crown_level = 0.5f;  // where the top map lies
    // The light that passes a coarse level of the side map. Fins show it either way round, so each cell is as
    // clear as the clearer of itself and its mirror image.
    Image<float> clearness;
};

[[nodiscard]] TreePattern paint_tree(const Species& species, const TreeParts& parts, Seed seed);
[[nodiscard]] TreePattern pattern_from_picture(const Species& species);

}  // namespace eyepoint
