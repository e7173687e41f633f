// The shadow maps of all vehicles but the first, as square tiles of one texture. Each holds one vehicle, and
// a surface multiplies together what the tiles in line with it leave of the sun.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

// As many as fit the 16 KB that OpenGL promises a uniform block. The smallest on the screen go without.
inline constexpr std::size_t most_shadow_tiles = 255;

struct ShadowTile {
    const DrawnVehicle* vehicle;
    ivec2 corner;
    int texels;  // a side
};

// Indices of tiles, in rising order.
using ShadowSet = std::vector<int>;

// The list must outlive it.
struct ShadowAtlas {
    std::vector<ShadowTile> tiles;  // the largest first
    ivec2 size{0};
    dvec3 sunward = up_axis;

    // For a picture drawn at `scale` of its view's size.
    [[nodiscard]] static ShadowAtlas of(const DrawList& list, float scale);

    // Adds those that may shade something within this sphere.
    void add_shadows_on(const Sphere& receiver, ShadowSet& shadows) const;
};

}  // namespace eyepoint
