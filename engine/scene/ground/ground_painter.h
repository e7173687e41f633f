// Bakes what a tile of ground looks like, so that drawing it takes few fetches. ground.frag reads the texels:
//   Earth: the square root of half the lit colour; then the share of that light which is the sun's.
//   Moon:  slope east and north, companded; the margin to the nearest shadow's edge; albedo.
// The Moon is lit as it is drawn, because its brightness depends on where it is seen from.
#pragma once

#include "scene/world/world.h"
#include "terrain/tiles.h"

namespace eyepoint {

struct PaintOptions {
    TileOptions tiles;
    Sun sun;
    double cloud_cover = 0.0;
    bool terrain_shadows = true;
    bool object_shadows = true;

    bool operator==(const PaintOptions&) const = default;
};

[[nodiscard]] Image<Rgba8> paint_ground(const World& world, const Node& still, const Tile& tile,
                                        const PaintOptions& options);

}  // namespace eyepoint
