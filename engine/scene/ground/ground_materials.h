// The part of a tile that no light changes: its slopes, albedo and material, and how much of the sky it sees.
#pragma once

#include "scene/world/world.h"
#include "terrain/tiles.h"

namespace eyepoint {

// As ground_painter.h has them, but for the sun's visibility.
struct GroundMaterials {
    Image<Rgba8> paint;
    Image<Rgba8> cover;  // empty on the Moon
};

[[nodiscard]] GroundMaterials materials_of(const World& world, const Tile& tile,
                                           const SunwardHeights& heights_m);

}  // namespace eyepoint
