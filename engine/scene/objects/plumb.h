// The height of one hill, and a quick bound on it.
#pragma once

#include "scene/objects/shapes.h"

namespace eyepoint {

// Drops plumb lines on one quadric.
class Plumb {
public:
    explicit Plumb(const Quadric& hill)
        : shape_{hill.shape}, centre_m_{hill.centre_m}, to_shape_{hill.to_shape()} {
        const Sphere bound = hill.bound();
        from_m_ = bound.centre_m.z + 1.01 * bound.radius_m;
        const glm::dmat3 axes = glm::mat3_cast(hill.rotation);
        const dvec3 middle_m = centre_m_ + axes * (0.5 * (shape_->low + shape_->high) * hill.radii_m);
        const dvec3 reach_m = glm::dmat3{glm::abs(axes[0]), glm::abs(axes[1]), glm::abs(axes[2])} *
                              (hill.half_size_m() + slack * hill.radii_m);
        footprint_ = {Place{middle_m - reach_m}, Place{middle_m + reach_m}};
        foot_m_ = middle_m.z - reach_m.z;
        summit_m_ = middle_m.z + reach_m.z;
    }

    [[nodiscard]] const Area& footprint() const { return footprint_; }
    [[nodiscard]] double summit_m() const { return summit_m_; }

    [[nodiscard]] double top_m(Place place) const {
        const Chord chord = shape_->chord(to_shape_ * (dvec3{place, from_m_} - centre_m_), -to_shape_[2]);
        return chord.empty() ? -infinity : from_m_ - chord.enter;
    }

    // False only if no part of it is above that height within the area. This is interval arithmetic on the
    // box from there up to the summit.
    [[nodiscard]] bool may_rise_above(double height_m, const Area& area) const {
        const dvec3 low_m{glm::max(area.low, footprint_.low), std::max(height_m, foot_m_)};
        const dvec3 high_m{glm::min(area.high, footprint_.high), summit_m_};
        if (low_m.z > high_m.z || low_m.x > high_m.x || low_m.y > high_m.y) return false;
        const dvec3 middle_m = 0.5 * (low_m + high_m) - centre_m_;
        dvec3 middle{0.0};
        dvec3 half{slack};
        for (int axis = 0; axis < 3; ++axis) {
            middle += to_shape_[axis] * middle_m[axis];
            half += glm::abs(to_shape_[axis]) * (0.5 * (high_m[axis] - low_m[axis]));
        }
        return shape_->form.least_within(middle - half, middle + half) <= slack &&
               std::ranges::all_of(shape_->planes, [&](const dvec4& plane) {
                   return glm::dot(plane, {middle, 1.0}) + glm::dot(glm::abs(dvec3{plane}), half) >= 0.0;
               });
    }

private:
    static constexpr double slack = 1e-5;  // in the shape's units; far more than rounding

    std::shared_ptr<const QuadricShape> shape_;
    dvec3 centre_m_;
    glm::dmat3 to_shape_;
    double from_m_;
    Area footprint_;
    double foot_m_;
    double summit_m_;
};

}  // namespace eyepoint
