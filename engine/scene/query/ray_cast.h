// What a straight line of sight meets first, on the curved world.
#pragma once

#include "scene/world/world.h"

namespace eyepoint {

struct Ray {
    dvec3 from_m;
    dvec3 direction;  // of unit length, in the level frame at its start
    double nearest_m = 0.0;
    double farthest_m = infinity;
    float least_opacity = 0.5f;  // of what stops it
};

struct RayHit {
    double distance_m = infinity;
    dvec3 position_m{0.0};
    dvec3 normal = up_axis;
    vec3 albedo{0.2f};
    Label label = Label::sky;
};

// The terrain and all that stands still. A tree is its picture from the side, turned to face the ray.
[[nodiscard]] RayHit first_hit(const World& world, Curvature curvature, const Ray& ray);
[[nodiscard]] RayHit first_hit(const World& world, Curvature curvature, const Ray& ray,
                               const Pointer& object);

}  // namespace eyepoint
