// A quadric surface and its bounding planes, in a space of their own where they are of about unit size.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/math.h"

namespace eyepoint {

// Solid where squares . u^2 + 2 linear . u + constant is not positive. Any quadric is so in its own axes.
struct QuadricForm {
    dvec3 squares{1.0};
    dvec3 linear{0.0};
    double constant = -1.0;

    [[nodiscard]] double at(const dvec3& point) const {
        return glm::dot(squares * point + 2.0 * linear, point) + constant;
    }
    // Half of it.
    [[nodiscard]] dvec3 gradient(const dvec3& point) const { return squares * point + linear; }
    // The plane through the limb that is seen from a point, which may be at infinity.
    [[nodiscard]] dvec4 polar_plane(const dvec4& point) const {
        return {squares * dvec3{point} + linear * point.w,
                glm::dot(linear, dvec3{point}) + constant * point.w};
    }
    // Within a box. Along each axis it is at an end, or where the slope is level.
    [[nodiscard]] double least_within(const dvec3& low, const dvec3& high) const {
        double sum = constant;
        for (int axis = 0; axis < 3; ++axis) {
            const auto term = [&](double u) { return (squares[axis] * u + 2.0 * linear[axis]) * u; };
            sum += squares[axis] > 0.0
                       ? term(std::clamp(-linear[axis] / squares[axis], low[axis], high[axis]))
                       : std::min(term(low[axis]), term(high[axis]));
        }
        return sum;
    }
    bool operator==(const QuadricForm&) const = default;
};

// The first stretch of a ray that is within a shape, in lengths of its direction.
struct Chord {
    double enter = 0.0;
    double leave = infinity;

    [[nodiscard]] bool empty() const { return !(enter < leave); }
    // Keeps the side of a plane where `inside` is positive; it grows at `rate` along the ray.
    void cut(double inside, double rate) {
        if (rate > 0.0) enter = std::max(enter, -inside / rate);
        if (rate < 0.0) leave = std::min(leave, -inside / rate);
        if (rate == 0.0 && inside < 0.0) leave = 0.0;
    }
};

struct QuadricShape {
    static constexpr std::size_t most_planes = 12;

    QuadricForm form;
    std::vector<dvec4> planes;  // keep a x + b y + c z + d > 0; their normals are of unit length
    dvec3 low{-1.0};            // the box that holds it
    dvec3 high{1.0};

    // So many of the last planes part it from like neighbours or the ground, and cut off only what those
    // hide.
    std::size_t seams = 0;

    [[nodiscard]] std::size_t visible_planes() const { return planes.size() - seams; }

    enum class Fault { none, empty, unbounded };
    // Works out the box, and scales the form to be about -1 at its least.
    [[nodiscard]] Fault measure();

    [[nodiscard]] bool is_ellipsoid() const { return form == QuadricForm{}; }
    [[nodiscard]] Chord chord(const dvec3& start, const dvec3& step) const;
    // From 0 for a line that grazes the quadric, to 1 for one through its heart.
    [[nodiscard]] double inside_limb(const dvec3& start, const dvec3& step) const;
    // For each convex piece, any plane that it needs besides the shape's own. None if it is not made of such.
    [[nodiscard]] std::vector<std::optional<dvec4>> convex_pieces() const;
};

[[nodiscard]] const std::shared_ptr<const QuadricShape>& unit_sphere();

}  // namespace eyepoint
