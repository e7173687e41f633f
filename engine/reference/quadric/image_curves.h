// The limb and intersection curves, and the visibility and intersection lines: equations 5 to 14.
#pragma once

#include "reference/quadric/conic.h"
#include "reference/quadric/eye_object.h"

namespace eyepoint::scan {

class ImageCurves {
public:
    explicit ImageCurves(const EyeObject& object) : object_{object} {}

    [[nodiscard]] const EyeObject& object() const { return object_; }
    [[nodiscard]] std::size_t planes() const { return object_.planes.size(); }

    // B^2 - A C.
    [[nodiscard]] Conic limb() const {
        return {glm::outerProduct(object_.linear, object_.linear) - object_.constant * object_.squares};
    }

    // Negative within the plane's cut through the quadric.
    [[nodiscard]] Conic intersection_curve(std::size_t plane) const {
        const dvec3 normal{object_.planes[plane]};
        const double w = object_.planes[plane].w;
        return {w * w * object_.squares -
                w * (glm::outerProduct(object_.linear, normal) + glm::outerProduct(normal, object_.linear)) +
                object_.constant * glm::outerProduct(normal, normal)};
    }

    // One side holds the part of the limb that the plane leaves. If the plane faces away, the other side
    // holds the part
    // of its curve that can be seen.
    [[nodiscard]] dvec3 visibility_line(std::size_t plane) const {
        return object_.constant * dvec3{object_.planes[plane]} - object_.planes[plane].w * object_.linear;
    }

    // Positive where `other` leaves the face of `plane`.
    [[nodiscard]] dvec3 intersection_line(std::size_t plane, std::size_t other) const {
        const dvec4& own = object_.planes[plane];
        return dvec3{own.w * object_.planes[other] - object_.planes[other].w * own} *
               (own.w < 0.0 ? -1.0 : 1.0);
    }

    // Each test takes a point of its own curve or line, and forgives `slacks` times the object's slack.
    [[nodiscard]] bool limb_shows(const dvec3& ray, double slacks) const {
        const double depth = object_.depth_on_limb(ray);
        // Each line's value is scaled to a distance from its plane.
        for (std::size_t plane = 0; plane < planes(); ++plane)
            if (!(glm::dot(visibility_line(plane), ray) * depth / object_.constant >=
                  -slacks * object_.slack))
                return false;
        return depth > 0.0 && std::isfinite(depth);
    }

    [[nodiscard]] bool on_face(std::size_t plane, const dvec3& ray, double slacks) const {
        const double depth = object_.depth_on_plane(plane, ray);
        for (std::size_t other = 0; other < planes(); ++other)
            if (!(glm::dot(intersection_line(plane, other), ray) * depth /
                      std::abs(object_.planes[plane].w) >=
                  -slacks * object_.slack))
                return false;
        return depth > 0.0 && std::isfinite(depth);
    }

    // Whether the quadric faces the eye where the plane cuts it.
    [[nodiscard]] bool on_near_side(std::size_t plane, const dvec3& ray, double slacks) const {
        const double scale = -object_.depth_on_plane(plane, ray) / object_.planes[plane].w;
        return glm::dot(visibility_line(plane), ray) * scale >=
               -slacks * object_.slack * (std::abs(object_.constant) + 1.0) * 1e-2;
    }

    [[nodiscard]] bool within_quadric(std::size_t plane, const dvec3& ray, double slacks) const {
        const double scale = square(object_.depth_on_plane(plane, ray) / object_.planes[plane].w);
        return intersection_curve(plane).at(ray) * scale <= slacks * object_.slack;
    }

private:
    const EyeObject& object_;
};

}  // namespace eyepoint::scan
