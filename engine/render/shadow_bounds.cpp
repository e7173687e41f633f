#include "render/shadow_bounds.h"

namespace eyepoint {

// The shadow lies within the hull of two cubes: one round the vehicle, and one where its shadow ends.
PixelBox vehicle_shadow_bounds(const DrawList& list, ivec2 size_px) {
    const Sphere& vehicle = list.vehicle_bound;
    const glm::dquat to_eye = glm::conjugate(list.view.eye.rotation);
    dvec2 low{infinity};
    dvec2 high{-infinity};
    for (const double along_m : {list.vehicle_shadow_m[0], list.vehicle_shadow_m[1]}) {
        const dvec3 centre_m = to_eye * (vehicle.centre_m - along_m * dvec3{list.light.sun_direction});
        for (int corner = 0; corner < 8; ++corner) {
            const dvec3 point_m =
                centre_m + (2.0 * dvec3{corner % 2, corner / 2 % 2, corner / 4} - 1.0) * vehicle.radius_m;
            if (point_m.y < 1e-3) return {ivec2{0}, size_px};
            const dvec2 on_screen = list.view.field().on_screen(point_m);
            low = glm::min(low, on_screen);
            high = glm::max(high, on_screen);
        }
    }
    const auto to_px = [&](dvec2 on_screen) {
        return ivec2{glm::clamp(0.5 + 0.5 * on_screen, 0.0, 1.0) * dvec2{size_px}};
    };
    return {to_px(low), to_px(high)};
}

}  // namespace eyepoint
