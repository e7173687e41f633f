// The cut-out pictures that plants are made of, painted by code.
#pragma once

#include "texture/cell_map.h"

namespace eyepoint {

// In each picture of a plant, the stem begins at the middle of the bottom edge.
enum class PlantMap {
    tuft,
    arching_tuft,
    dry_tuft,
    seed_heads,
    daisies,
    buttercups,
    clover,
    frond,
    bramble,
    bilberry,
    spruce_spray,
    leafy_spray,
    dead_leaves,
    dead_needles,
    bark,  // round the wood from left to right, with moss along the middle
    broken_wood,
    shade,  // what lies on the ground keeps the sky from it
};
inline constexpr int plant_map_count = 17;
inline constexpr int plant_map_cells = 256;

// Grass is painted in this albedo, and then takes the ground's in proportion.
inline constexpr vec3 painted_grass{0.085f, 0.128f, 0.033f};

// The first call paints them all.
[[nodiscard]] std::span<const CellMap> plant_maps();

}  // namespace eyepoint
