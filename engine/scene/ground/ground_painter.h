// What a tile of ground holds, so that drawing it takes few fetches. No light is painted in.
//   Paint: slope east and north, companded; the sun's visibility; and the sky's, or on the Moon the albedo.
//          The Moon's third value is the margin to the nearest shadow's edge, which stays crisp when
//          magnified.
//   Cover: the square root of the albedo, and the material as land_cover.h has it. The Moon has none.
#pragma once

#include "scene/ground/ground_shadows.h"

namespace eyepoint {

struct PaintOptions {
    TileOptions tiles;
    Sun sun;
    double cloud_cover = 0.0;
    bool terrain_shadows = true;
    bool object_shadows = true;
    int mapped_levels = 0;  // so many of the finest leave to shadow maps all that those can draw

    bool operator==(const PaintOptions&) const = default;
};

using TileImage = std::shared_ptr<const Image<Rgba8>>;

struct TileImages {
    TileImage paint;
    TileImage cover;  // may be null
};

// Only the sun's visibility depends on the options. So given the same tile under another sun, that alone is
// redone.
[[nodiscard]] TileImages paint_tile(const World& world, const Node& still, const Tile& tile,
                                    const PaintOptions& options, const TileImages* earlier = nullptr);

[[nodiscard]] inline Image<Rgba8> paint_ground(const World& world, const Node& still, const Tile& tile,
                                               const PaintOptions& options) {
    return *paint_tile(world, still, tile, options).paint;
}

// The third value of a texel, from how far it lies outside the nearest hard shadow and what passes soft ones.
[[nodiscard]] inline std::uint8_t sun_visibility(Body body, float margin_texels, float passed) {
    return to_byte(body == Body::moon ? 0.5f + 0.25f * margin_texels
                                      : ease(-0.5f, 0.5f, margin_texels) * passed);
}

}  // namespace eyepoint
