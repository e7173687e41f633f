#pragma once

#include "scene/world/world.h"
#include "terrain/tiles.h"

namespace eyepoint {

// The share of the sky's light that the crowns of the world's trees leave to each texel of a tile.
[[nodiscard]] Image<float> sky_visibility(const World& world, const Tile& tile,
                                          const SunwardHeights& heights_m);

// However many crowns lie in line with the sun, their gaps and their leaves pass about a tenth of its light.
[[nodiscard]] inline float least_sunlight_under_crowns(float sky_visible) {
    return 0.1f * ease(1.0f, 0.9f, sky_visible);
}

}  // namespace eyepoint
