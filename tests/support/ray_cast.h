// A brute-force ray-cast in doubles, from the paper's equations alone. It tries every surface, and keeps the
// nearest point that all the others allow.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/frames.h"
#include "core/random.h"

namespace eyepoint::test {

struct PlainQuadric {
    std::array<double, 10> q{};  // in the paper's order, about the centre
    std::vector<dvec4> planes;

    [[nodiscard]] double at(const dvec3& p) const {
        return q[0] * p.x * p.x + q[1] * p.y * p.y + q[2] * p.z * p.z + q[3] * p.x * p.y + q[4] * p.y * p.z +
               q[5] * p.x * p.z + q[6] * p.x + q[7] * p.y + q[8] * p.z + q[9];
    }

    struct Hit {
        double depth = infinity;
        int surface = -2;  // -1 for the quadric, or the number of a plane
    };

    [[nodiscard]] Hit cast(const dvec3& eye, const dvec3& ray) const {
        Hit nearest;
        const auto offer = [&](double depth, int surface) {
            const dvec3 point = eye + depth * ray;
            bool allowed = depth > 0.0 && depth < nearest.depth && (surface < 0 || at(point) <= 0.0);
            for (int other = 0; const dvec4& plane : planes)
                allowed = allowed && (other++ == surface || glm::dot(plane, {point, 1.0}) >= -1e-10);
            if (allowed) nearest = {depth, surface};
        };
        // The quadratic along the ray, from three of its values near the object.
        const double middle = -glm::dot(eye, ray) / glm::dot(ray, ray);
        const dvec3 start = eye + middle * ray;
        const double c = at(start);
        const double b = 0.5 * (at(start + ray) - at(start - ray));
        const double a = 0.5 * (at(start + ray) + at(start - ray)) - c;
        const double half_sum = -0.5 * (b + std::copysign(std::sqrt(b * b - 4.0 * a * c), b));
        for (const double along : {half_sum / a, c / half_sum}) offer(middle + along, -1);
        for (int surface = 0; const dvec4& plane : planes)
            offer(-glm::dot(plane, {eye, 1.0}) / glm::dot(dvec3{plane}, ray), surface++);
        return nearest;
    }

    // Whether rays a little to each side meet the same surface.
    [[nodiscard]] bool away_from_boundaries(const dvec3& eye, const dvec3& ray, const dvec3& right,
                                            const dvec3& up) const {
        const Hit middle = cast(eye, ray);
        return std::ranges::all_of(std::array{right, -right, up, -up}, [&](const dvec3& aside) {
            const Hit beside = cast(eye, ray + aside);
            return beside.surface == middle.surface && !(std::abs(beside.depth / middle.depth - 1.0) > 0.02);
        });
    }
};

}  // namespace eyepoint::test
