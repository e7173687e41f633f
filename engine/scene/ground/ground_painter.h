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
    if (body != Body::moon) return to_byte(ease(-0.5f, 0.5f, margin_texels) * passed);
    // The margin at which an edge would pass as much: the inverse of the shader's smoothstep.
    if (passed < 1.0f)
        margin_texels = std::min(margin_texels, std::sin(std::asin(2.0f * passed - 1.0f) / 3.0f));
    return to_byte(0.5f + 0.25f * margin_texels);
}

}  // namespace eyepoint
