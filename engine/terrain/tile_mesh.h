// Turns a square of heights into as few triangles as a tolerance allows.
#pragma once

#include "core/image.h"

namespace eyepoint {

struct TileMesh {
    std::vector<vec3> vertices_m;        // from the south-west post
    std::vector<std::uint16_t> indices;  // triangles, anticlockwise from above
};

struct MeshLimits {
    float spacing_m = 1.0f;
    float tolerance_m = 0.0f;
    float skirt_m = 0.0f;  // a wall this deep hangs from the edge, closing any gap to a neighbour
};

// Splits right triangles along their long sides (Evans, Kirkpatrick and Townsend, 2001). Each side of the
// square must have a power of two spacings, at most 128.
[[nodiscard]] TileMesh mesh_heights(const Image<float>& heights_m, const MeshLimits& limits);

}  // namespace eyepoint
