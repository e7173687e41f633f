// An eye, and what it can see.
#pragma once

#include <array>

#include "core/body.h"
#include "scene/objects.h"

namespace eyepoint {

struct View {
    Pose eye;
    double fov_deg = 70.0;  // horizontal; pixels are square
    ivec2 size_px{1280, 720};

    // The tangents of half the field, across and up.
    [[nodiscard]] dvec2 half_field() const {
        return std::tan(0.5 * glm::radians(fov_deg)) * dvec2{size_px} / static_cast<double>(size_px.x);
    }
    [[nodiscard]] double focal_px() const { return 0.5 * size_px.x / half_field().x; }
};

// The four planes through the eye and the screen's edges. It takes positions as Curvature::seen_from gives
// them.
class Frustum {
public:
    explicit Frustum(const View& view) {
        const dvec2 half = view.half_field();
        inward_ = {{{1.0, half.x, 0.0}, {-1.0, half.x, 0.0}, {0.0, half.y, 1.0}, {0.0, half.y, -1.0}}};
        for (dvec3& normal : inward_) normal = view.eye.rotation * glm::normalize(normal);
    }

    [[nodiscard]] bool touches(const Sphere& sphere) const {
        return std::ranges::all_of(inward_, [&](const dvec3& normal) {
            return glm::dot(normal, sphere.centre_m) >= -sphere.radius_m;
        });
    }
    [[nodiscard]] bool touches_box(const dvec3& centre_m, const dvec3& half_size_m) const {
        return std::ranges::all_of(inward_, [&](const dvec3& normal) {
            return glm::dot(normal, centre_m) >= -glm::dot(glm::abs(normal), half_size_m);
        });
    }

private:
    std::array<dvec3, 4> inward_;
};

}  // namespace eyepoint
