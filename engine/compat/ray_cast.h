// What a straight line of sight meets first, on the curved world. WorldQuery::cast() has taken its place.
#pragma once

#include "scene/query/world_query.h"

namespace eyepoint {

// The terrain and all that stands still.
[[nodiscard]] inline RayHit first_hit(const World& world, Curvature curvature, const Ray& ray) {
    return WorldQuery{world, LiveState{}, curvature}.cast(ray, {ObjectSet::ground | ObjectSet::standing});
}

[[nodiscard]] inline RayHit first_hit(const World& world, Curvature curvature, const Ray& ray,
                                      const Pointer& object) {
    const Node holder = bounded({.pointers = {object}});
    return WorldQuery{world, LiveState{.still = &holder}, curvature}.cast(ray, {ObjectSet::still});
}

}  // namespace eyepoint
