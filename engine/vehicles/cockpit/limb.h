#pragma once

#include <array>

#include "scene/objects/mesh.h"

namespace eyepoint {

// A rod with round ends, for a crew's arms, legs and bodies.
inline void add_limb(Mesh& mesh, vec3 from_m, vec3 to_m, float radius_m, const Material& material,
                     int sides = 10) {
    const float length_m = glm::distance(from_m, to_m);
    const std::array<vec2, 8> profile_m{{{-radius_m, 0.0f},
                                         {-0.85f * radius_m, 0.53f * radius_m},
                                         {-0.5f * radius_m, 0.87f * radius_m},
                                         {0.0f, radius_m},
                                         {length_m, radius_m},
                                         {length_m + 0.5f * radius_m, 0.87f * radius_m},
                                         {length_m + 0.85f * radius_m, 0.53f * radius_m},
                                         {length_m + radius_m, 0.0f}}};
    mesh.add_lathe(from_m, to_m - from_m, profile_m, sides, material);
}

}  // namespace eyepoint
