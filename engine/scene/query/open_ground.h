// Where on a map a helicopter can stand.
#pragma once

#include "scene/world/world.h"

namespace eyepoint {

// The nearest clear helipad within `helipad_within_m` of the origin, or else the nearest ground that is
// level, dry and clear. Nothing, if there is none within 3 km.
[[nodiscard]] std::optional<Place> open_ground_near_origin(const World& world, double helipad_within_m);

}  // namespace eyepoint
