// The shadows that standing objects cast on one tile of ground.
#pragma once

#include "scene/world.h"
#include "terrain/tiles.h"

namespace eyepoint {

struct GroundShadows {
    static constexpr float widest_margin_texels = 2.0f;

    // How far each texel lies outside the nearest hard shadow; negative inside. Interpolating a distance
    // keeps an edge straight and crisp however much it is magnified.
    Image<float> margin_texels{ivec2{tile_texels}, widest_margin_texels};
    Image<float> sunlight{ivec2{tile_texels}, 1.0f};  // the share that passes leaves and clouds
};

// Objects much smaller than a texel are left out.
[[nodiscard]] GroundShadows cast_shadows(const World& world, const Tile& tile,
                                         const SunwardHeights& heights_m, const Sun& sun);

}  // namespace eyepoint
