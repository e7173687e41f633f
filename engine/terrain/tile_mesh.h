// Turns a square of heights into as few triangles as a tolerance allows.
#pragma once

#include <functional>

#include "core/image.h"

namespace eyepoint {

// Along each side. No triangle crosses from one block to another, so each can be culled alone, and even
// level ground has a few vertices for the curve of the planet to bend it by.
inline constexpr int mesh_blocks = 8;

struct MeshBlock {
    vec2 centre_m{0.0f};
    float lowest_m = std::numeric_limits<float>::infinity();
    float highest_m = -std::numeric_limits<float>::infinity();
    float wall_m = 0.0f;  // all the ground in it, meshed or not, is at least this high
    std::size_t first_index = 0;
    std::size_t indices = 0;
};

struct TileMesh {
    std::vector<vec3> vertices_m;        // from the south-west post
    std::vector<std::uint16_t> indices;  // triangles, anticlockwise from above
    std::vector<MeshBlock> blocks;
    std::vector<float> to_coarser_m;  // for each vertex, the rise that would lay it on the next level's mesh

    // Of the surface, at a place measured as the vertices are.
    [[nodiscard]] float height_m(vec2 place_m) const;
};

struct MeshLimits {
    float spacing_m = 1.0f;
    float tolerance_m = 0.0f;
    float skirt_m = 0.0f;  // a wall this deep hangs from the edge, closing any gap to a neighbour
};

// The height of the next coarser level's mesh, at a place of this one.
using CoarserSurface = std::function<float(vec2 place_m)>;

// Splits right triangles along their long sides (Evans, Kirkpatrick and Townsend, 2001). Each side of the
// square must have a power of two spacings, from 8 to 128.
[[nodiscard]] TileMesh mesh_heights(const Image<float>& heights_m, const MeshLimits& limits,
                                    const CoarserSurface& coarser = {});

}  // namespace eyepoint
