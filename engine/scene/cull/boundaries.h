// The screen's boundaries, carried into the space of one object (EP 0621548, claim 7). A boundary that an
// object lies wholly within is dropped, so most of a tree is walked with none left to carry or to test.
#pragma once

#include "core/view.h"
#include "scene/objects/shapes.h"

namespace eyepoint {

class Boundaries {
public:
    // In the world's space.
    explicit Boundaries(const View& view) {
        const Frustum frustum{view};
        for (const dvec3& normal : frustum.inward())
            planes_[count_++] = {normal, -glm::dot(normal, view.eye.position_m), normal.z};
    }

    [[nodiscard]] bool none() const { return count_ == 0; }

    void carry_into(const Placement& placement) {
        for (Plane& plane : std::span{planes_}.first(count_))
            plane = {placement.unturn(plane.inward),
                     plane.inside(placement.position_m, 0.0) / placement.scale, plane.rise};
    }

    // `drop` is how far the planet's curve lowers the sphere, in the object's own units as the sphere is.
    [[nodiscard]] bool touch(const Sphere& sphere, double drop) const {
        return std::ranges::all_of(std::span{planes_}.first(count_), [&](const Plane& plane) {
            return plane.inside(sphere.centre_m, drop) >= -sphere.radius_m;
        });
    }

    // Keeps those that the sphere reaches.
    void narrow_to(const Sphere& sphere, double drop) {
        for (std::size_t i = count_; i-- > 0;)
            if (planes_[i].inside(sphere.centre_m, drop) > sphere.radius_m) planes_[i] = planes_[--count_];
    }

private:
    struct Plane {
        dvec3 inward;
        double offset;
        double rise;  // the part of `inward` that is up in the world

        [[nodiscard]] double inside(const dvec3& point, double drop) const {
            return glm::dot(inward, point) + offset - rise * drop;
        }
    };

    std::array<Plane, 4> planes_{};
    std::size_t count_ = 0;
};

}  // namespace eyepoint
