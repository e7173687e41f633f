// Vehicles made of boxes along the world's axes, so that a formula gives their outlines and shadows.
#pragma once

#include "tests/render/studio.h"

namespace eyepoint::test {

struct AlignedBox {
    dvec3 centre_m;
    dvec3 size_m;

    // By the slab method, with each face moved outward by `margin_m`.
    [[nodiscard]] bool meets(const dvec3& from_m, const dvec3& direction, double margin_m) const {
        const dvec3 low = (centre_m - 0.5 * size_m - margin_m - from_m) / direction;
        const dvec3 high = (centre_m + 0.5 * size_m + margin_m - from_m) / direction;
        const dvec3 enter = glm::min(low, high);
        const dvec3 leave = glm::max(low, high);
        return std::max({enter.x, enter.y, enter.z, 0.0}) < std::min({leave.x, leave.y, leave.z});
    }
    [[nodiscard]] bool holds(const dvec3& point_m, double margin_m) const {
        return glm::all(glm::lessThan(glm::abs(point_m - centre_m), 0.5 * size_m + margin_m));
    }
};

[[nodiscard]] inline Figure vehicle_of(std::initializer_list<AlignedBox> boxes, float opacity = 1.0f,
                                       vec3 albedo = vec3{0.3f}) {
    const dvec3 origin_m = boxes.begin()->centre_m;
    Parts parts;
    for (const AlignedBox& box : boxes) {
        Model model{.opacity = opacity};
        model.fine.add_box({}, box.size_m, {albedo});
        parts.solids.push_back({vehicle_part(std::move(model)), Placement{box.centre_m - origin_m}});
    }
    return {.node = shared(bounded(std::move(parts))), .pose = {origin_m}};
}

// Level ground with no vehicle, seen from straight above the origin.
inline void look_down(Studio& studio, double height_m) {
    studio.scene.vehicle.reset();
    studio.scene.sun = {120.0, 40.0};
    studio.set("antialiasing", "off");
    studio.view.size_px = {300, 300};
    studio.aim({0.0, 0.0, height_m}, {0.0, -90.0, 0.0});
}

// Of that view.
[[nodiscard]] inline Rgba8 pixel_over(const Image<Rgba8>& picture, const View& view, const dvec3& point_m) {
    const dvec2 offset_px =
        dvec2{point_m.x, -point_m.y} * view.focal_px() / (view.eye.position_m.z - point_m.z);
    const ivec2 pixel{0.5 * dvec2{view.size_px} + offset_px};
    return picture(pixel.x, pixel.y);
}

}  // namespace eyepoint::test
