// How a crown shades itself.
#pragma once

#include "texture/tree_growth.h"

namespace eyepoint {

// Sets every exposure, by following rays out through a grid of the foliage.
void light_crown(GrownTree& tree, float crown_radius);

// What shows through gaps from the far side is the shaded underside of the leaves there. `nearness` is in
// crown radii from the trunk, toward the eye.
[[nodiscard]] inline float depth_shade(float nearness) {
    return glm::mix(0.6f, 1.05f, ease(-0.5f, 0.4f, nearness));
}

}  // namespace eyepoint
