// Curves and lines of the image. A point is a ray (x, z, 1), and a line is the rays square to a vector.
#pragma once

#include <glm/mat3x3.hpp>

#include <array>

#include "core/math.h"

namespace eyepoint::scan {

// Of a t^2 + 2 b t + c: where it falls through 0, and where it rises. Either may be infinite or not a number.
// A discriminant that is negative by under this share of its terms counts as 0.
[[nodiscard]] inline dvec2 roots(double a, double b, double c, double forgiven = 0.0) {
    double discriminant = b * b - a * c;
    if (discriminant < 0.0 && discriminant > -forgiven * (b * b + std::abs(a * c))) discriminant = 0.0;
    const double q = -b - std::copysign(std::sqrt(discriminant), b);
    if (q == 0.0 && a != 0.0) return dvec2{0.0};
    return q < 0.0 ? dvec2{q / a, c / q} : dvec2{c / q, q / a};
}

// The rays for which ray . terms ray is 0.
struct Conic {
    glm::dmat3 terms;

    [[nodiscard]] double at(const dvec3& ray) const { return glm::dot(ray, terms * ray); }

    // Each of the two keeps to its own branch from one scan line to the next.
    [[nodiscard]] dvec2 intercepts(double z) const {
        return roots(terms[0][0], terms[0][1] * z + terms[0][2],
                     (terms[1][1] * z + 2.0 * terms[1][2]) * z + terms[2][2]);
    }

    // Where its two intercepts are one.
    [[nodiscard]] std::array<dvec3, 2> extrema() const { return crossings(terms[0]); }

    [[nodiscard]] std::array<dvec3, 2> crossings(const dvec3& line) const {
        const dvec3 along{line.y, -line.x, 0.0};
        const dvec3 start{-line.z * dvec2{line} / glm::dot(along, along), 1.0};
        const dvec2 t = roots(at(along), glm::dot(along, terms * start), at(start), 1e-6);
        return {start + t[0] * along, start + t[1] * along};
    }
};

[[nodiscard]] inline double intercept(const dvec3& line, double z) { return -(line.y * z + line.z) / line.x; }

[[nodiscard]] inline dvec3 crossing(const dvec3& a, const dvec3& b) {
    const dvec3 ray = glm::cross(a, b);
    return ray / ray.z;
}

}  // namespace eyepoint::scan
