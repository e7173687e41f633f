#pragma once

#include "scene/world/world.h"

namespace eyepoint {

// The share of sunlight that passes trees, rocks, structures and clouds on its way to a point. Leaves are
// averaged over about `blur_m`.
[[nodiscard]] float sunlight_past_objects(const World& world, const Node& still, const dvec3& point_m,
                                          const dvec3& sunward, double blur_m, double cloud_cover);

// The share that reaches a rock as a whole. Rocks are many, so only what the scene lists can shade them.
[[nodiscard]] float sunlight_on_rock(const World& world, const Node& still, const Sphere& rock,
                                     const dvec3& sunward, double cloud_cover);

// The share that passes the endless clouds.
[[nodiscard]] float sunlight_past_clouds(const World& world, const dvec3& point_m, const dvec3& sunward,
                                         double cloud_cover);

}  // namespace eyepoint
