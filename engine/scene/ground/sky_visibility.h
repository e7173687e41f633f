#pragma once

#include "scene/world/world.h"
#include "terrain/tiles.h"

namespace eyepoint {

// The share of the sky's light that the crowns of the world's trees leave to each texel of a tile.
[[nodiscard]] Image<float> sky_visibility(const World& world, const Tile& tile,
                                          const SunwardHeights& heights_m);

}  // namespace eyepoint
