// The points where a plane, swung about an axis, can first touch a quadric and its planes. They bound it
// exactly, in space or on the screen. Each lies where a line meets the quadric, or where three planes meet.
#pragma once

#include "scene/objects/quadric_shape.h"

namespace eyepoint {

class QuadricExtremes {
public:
    QuadricExtremes(const QuadricForm& form, std::span<const dvec4> planes) : form_{form}, planes_{planes} {}

    // Those that are the same for every axis: the ends of the straight edges.
    template <class Visit>
    void for_each_corner(const Visit& visit) const {
        for (std::size_t i = 0; i < planes_.size(); ++i)
            for (std::size_t j = 0; j < i; ++j) {
                const std::optional<Line> edge = line_of(planes_[i], planes_[j]);
                meet_quadric(edge, visit);
                for (std::size_t k = 0; edge && k < j; ++k)
                    offer(
                        *edge,
                        -glm::dot(planes_[k], {edge->point, 1.0}) / glm::dot(dvec3{planes_[k]}, edge->along),
                        visit);
            }
    }

    // Those on the quadric and on its cut edges, for the axis through two points. Either may be at infinity.
    template <class Visit>
    void for_each_tangent(const dvec4& a, const dvec4& b, const Visit& visit) const {
        meet_quadric(line_of(form_.polar_plane(a), form_.polar_plane(b)), visit);
        for (const dvec4& plane : planes_) {
            const dvec4 crossing = glm::dot(plane, b) * a - glm::dot(plane, a) * b;
            const bool in_plane = glm::dot(crossing, crossing) < 1e-24 * glm::dot(a, a) * glm::dot(b, b);
            meet_quadric(line_of(plane, form_.polar_plane(in_plane ? a : crossing)), visit);
        }
    }

private:
    struct Line {
        dvec3 point;
        dvec3 along;  // of unit length
    };

    [[nodiscard]] static std::optional<Line> line_of(const dvec4& p, const dvec4& q) {
        const dvec3 along = glm::cross(dvec3{p}, dvec3{q});
        const double squared = glm::dot(along, along);
        if (squared <= 1e-20 * glm::dot(dvec3{p}, dvec3{p}) * glm::dot(dvec3{q}, dvec3{q}))
            return std::nullopt;
        return Line{glm::cross(q.w * dvec3{p} - p.w * dvec3{q}, along) / squared, along / std::sqrt(squared)};
    }

    template <class Visit>
    void meet_quadric(const std::optional<Line>& line, const Visit& visit) const {
        if (!line) return;
        const double a = glm::dot(form_.squares * line->along, line->along);
        const double b = glm::dot(form_.gradient(line->point), line->along);
        const double c = form_.at(line->point);
        // A near miss is offered too, in case it is a touch.
        const double q = -b - std::copysign(std::sqrt(std::max(b * b - a * c, 0.0)), b);
        for (const double along : {q / a, c / q}) offer(*line, along, visit);
    }

    template <class Visit>
    void offer(const Line& line, double along, const Visit& visit) const {
        const dvec3 point = line.point + along * line.along;
        const auto size_of = [](const dvec3& vector) {
            return 1.0 + std::abs(vector.x) + std::abs(vector.y) + std::abs(vector.z);
        };
        const double slack = 1e-9 * size_of(point);
        if (std::isfinite(along) && form_.at(point) <= slack * size_of(form_.gradient(point)) &&
            std::ranges::all_of(planes_, [&](const dvec4& plane) {
                return glm::dot(plane, {point, 1.0}) >= -slack;
            }))
            visit(point);
    }

    const QuadricForm& form_;
    std::span<const dvec4> planes_;
};

}  // namespace eyepoint
