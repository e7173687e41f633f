#include "render/shadow_bounds.h"

namespace eyepoint {

// The shadow lies within the hull of two spheres: one round the vehicle, and one where its shadow ends.
PixelBox vehicle_shadow_bounds(const DrawList& list, ivec2 size_px) {
    const Sphere& vehicle = list.vehicle_bound;
    const glm::dquat to_eye = glm::conjugate(list.view.eye.rotation);
    dvec2 low{infinity};
    dvec2 high{-infinity};
    for (const double along_m : {list.vehicle_shadow_m[0], list.vehicle_shadow_m[1]}) {
        const dvec3 centre_m = to_eye * (vehicle.centre_m - along_m * dvec3{list.light.sun_direction});
        if (centre_m.y < 1.001 * vehicle.radius_m) return {ivec2{0}, size_px};
        const dvec2 aside_m{centre_m.x, centre_m.z};
        const dvec2 half_rad =
            glm::asin(vehicle.radius_m / glm::sqrt(aside_m * aside_m + square(centre_m.y)));
        for (const double side : {-1.0, 1.0}) {
            const dvec2 tangent = glm::tan(glm::atan(aside_m / centre_m.y) + side * half_rad);
            const dvec2 on_screen = list.view.field().on_screen({tangent.x, 1.0, tangent.y});
            low = glm::min(low, on_screen);
            high = glm::max(high, on_screen);
        }
    }
    const auto to_px = [&](dvec2 on_screen) {
        return ivec2{glm::clamp(0.5 + 0.5 * on_screen, 0.0, 1.0) * dvec2{size_px}};
    };
    return {to_px(low), glm::min(to_px(high) + 1, size_px)};
}

}  // namespace eyepoint
