// One convex object in eye coordinates: the paper's equations 1 to 3. The eye is at the origin, and the axes
// are chosen so that the ray through pixel (x, z) is k (x, z, 1), where k is the depth. z counts down, as
// scan lines do.
#pragma once

#include "reference/machine.h"
#include "scene/frame/quadric_facts.h"

namespace eyepoint::scan {

struct EyeObject {
    // Solid where A k^2 + 2 B k + C is not positive, with A = ray . squares ray and B = linear . ray.
    glm::dmat3 squares;
    dvec3 linear;
    double constant;
    // Solid where k (normal . ray) + w is positive. One with a negative w faces the eye.
    std::vector<dvec4> planes;
    std::vector<dvec3> outward;  // of each plane in the shape's space; 0 for the near plane
    double slack;                // how far outside a plane a point may be, and count as on it

    // The paper's objects are convex, so two sheets make two, and a waist or a saddle makes none.
    [[nodiscard]] static std::vector<EyeObject> of(const QuadricShape& shape, const QuadricFrame& frame,
                                                   const View& view);

    [[nodiscard]] bool faces_eye(std::size_t plane) const { return planes[plane].w < 0.0; }
    // An edge is worked out on whichever of its planes is seen the more squarely.
    [[nodiscard]] bool squarer(std::size_t plane, std::size_t other) const {
        return std::pair{std::abs(planes[plane].w), plane} > std::pair{std::abs(planes[other].w), other};
    }
    [[nodiscard]] double depth_on_plane(std::size_t plane, const dvec3& ray) const {
        return -planes[plane].w / glm::dot(dvec3{planes[plane]}, ray);
    }
    [[nodiscard]] double depth_on_limb(const dvec3& ray) const { return -constant / glm::dot(linear, ray); }
    // Where the ray enters the quadric.
    [[nodiscard]] double depth_on_quadric(const dvec3& ray) const;
};

}  // namespace eyepoint::scan
