// The shadows that standing objects cast on one tile of ground.
#pragma once

#include "scene/world/world.h"
#include "terrain/tiles.h"

namespace eyepoint {

struct GroundShadows {
    static constexpr float widest_margin_texels = 2.0f;

    // How far each texel lies outside the nearest hard shadow; negative inside. Interpolating a distance
    // keeps an edge straight and crisp however much it is magnified.
    Image<float> margin_texels{ivec2{tile_texels}, widest_margin_texels};
    Image<float> sunlight{ivec2{tile_texels}, 1.0f};  // the share that passes leaves and clouds
};

// The same for two sets of objects only if they shade the tile alike. It is 0 where none is near.
[[nodiscard]] std::uint64_t shadow_signature(const Node& objects, const Tile& tile, const Sun& sun);

// Of the world's objects and the still live ones. Objects much smaller than a texel are left out.
[[nodiscard]] GroundShadows cast_shadows(const World& world, const Node& still, const Tile& tile,
                                         const SunwardHeights& heights_m, const Sun& sun, double cloud_cover);

// In the world's space.
struct MovingCasters {
    Features things;
    std::vector<Quadric> puffs;  // of smoke
};

[[nodiscard]] bool may_shade(const Sphere& bound, double size_m, const Tile& tile, const Sun& sun);

[[nodiscard]] GroundShadows cast_shadows(const WorldPlan& plan, const MovingCasters& casters,
                                         const Tile& tile, const SunwardHeights& heights_m, const Sun& sun);

}  // namespace eyepoint
