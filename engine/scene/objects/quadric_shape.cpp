#include "scene/objects/quadric_shape.h"

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>

#include "scene/objects/quadric_extremes.h"

namespace eyepoint {
namespace {

constexpr double farthest_units = 2e5;

// It stays empty if there is no shape.
struct Extent {
    dvec3 low{infinity};
    dvec3 high{-infinity};
};

Extent extent_of(const QuadricForm& form, std::vector<dvec4> planes) {
    const glm::dmat4 axes{1.0};
    for (int axis = 0; axis < 3; ++axis)
        for (const double side : {-1.0, 1.0}) planes.push_back(side * axes[axis] + farthest_units * axes[3]);
    Extent extent;
    const auto include = [&](const dvec3& point) {
        extent = {glm::min(extent.low, point), glm::max(extent.high, point)};
    };
    const QuadricExtremes extremes{form, planes};
    extremes.for_each_corner(include);
    for (int axis = 0; axis < 3; ++axis) extremes.for_each_tangent(axes[axis], axes[(axis + 1) % 3], include);
    return extent;
}

}  // namespace

QuadricShape::Fault QuadricShape::measure() {
    // What has no thickness does not survive being shaved.
    constexpr double shaving = 1e-6;
    if (form.least_within(dvec3{-farthest_units}, dvec3{farthest_units}) > -shaving) return Fault::empty;
    std::vector<dvec4> shaved = planes;
    for (dvec4& plane : shaved) plane.w -= shaving;
    if (extent_of({form.squares, form.linear, form.constant + shaving}, shaved).low.x == infinity)
        return Fault::empty;
    const Extent extent = extent_of(form, planes);
    low = extent.low;
    high = extent.high;
    if (glm::length(glm::max(-low, high)) > 0.5 * farthest_units) return Fault::unbounded;
    if (is_ellipsoid()) return Fault::none;

    const double depth = -form.least_within(low, high);
    form = {form.squares / depth, form.linear / depth, form.constant / depth};
    return Fault::none;
}

Chord QuadricShape::chord(const dvec3& start, const dvec3& step) const {
    Chord chord;
    for (const dvec4& plane : planes) chord.cut(glm::dot(plane, {start, 1.0}), glm::dot(dvec3{plane}, step));
    const double a = glm::dot(form.squares * step, step);
    const double b = glm::dot(form.gradient(start), step);
    const double c = form.at(start);
    const double discriminant = b * b - a * c;
    if (discriminant <= 0.0) return a < 0.0 || (a == 0.0 && c <= 0.0) ? chord : Chord{0.0, 0.0};
    const double q = -b - std::copysign(std::sqrt(discriminant), b);
    const double steep = q / (a == 0.0 ? 1e-300 : a);
    const double into = q < 0.0 ? steep : c / q;
    const double out_of = q < 0.0 ? c / q : steep;
    // With a negative a, the ray leaves before it enters, and has a stretch inside on each side.
    if (a < 0.0 && chord.enter < out_of) return {chord.enter, std::min(chord.leave, out_of)};
    return {std::max(chord.enter, into), a < 0.0 ? chord.leave : std::min(chord.leave, out_of)};
}

double QuadricShape::inside_limb(const dvec3& start, const dvec3& step) const {
    const double a = glm::dot(form.squares * step, step);
    return a > 0.0 ? saturate(square(glm::dot(form.gradient(start), step)) / a - form.at(start)) : 1.0;
}

// With one negative square it is two sheets or nappes, unless a waist joins them or it is a saddle.
std::vector<std::optional<dvec4>> QuadricShape::convex_pieces() const {
    std::vector<dvec4> partings;
    double at_centre = form.constant;
    bool slopes_away = false;
    for (int axis = 0; axis < 3; ++axis) {
        if (form.squares[axis] == 0.0) {
            slopes_away = slopes_away || form.linear[axis] != 0.0;
            continue;
        }
        at_centre -= square(form.linear[axis]) / form.squares[axis];
        if (form.squares[axis] < 0.0)
            partings.emplace_back(glm::dmat3{1.0}[axis], form.linear[axis] / form.squares[axis]);
    }
    if (partings.empty()) return {std::nullopt};
    if (partings.size() > 1 || slopes_away || at_centre < -1e-12) return {};
    std::vector<std::optional<dvec4>> pieces;
    for (const dvec4& side : {partings[0], -partings[0]}) {
        const double farthest =
            glm::dot(side, {glm::mix(low, high, glm::greaterThan(dvec3{side}, dvec3{0.0})), 1.0});
        const bool known = std::ranges::any_of(
            planes, [&](const dvec4& plane) { return glm::distance(plane, side) < 1e-9; });
        if (farthest > 1e-6) pieces.push_back(known ? std::nullopt : std::optional{side});
    }
    return pieces;
}

const std::shared_ptr<const QuadricShape>& unit_sphere() {
    static const auto sphere = std::make_shared<const QuadricShape>();
    return sphere;
}

}  // namespace eyepoint
