// A convex solid as its planes, against which a wheel is a true cylinder.
#pragma once

#include "scene/objects/shapes.h"
#include "scene/query/probes.h"

namespace eyepoint {

class ConvexHull {
public:
    explicit ConvexHull(const Solid& solid);

    // How far a point lies beyond the farthest of its planes.
    [[nodiscard]] double outside_m(const dvec3& point_m) const;
    // Its depth is not positive if they are apart.
    [[nodiscard]] Touch touch(const Roller& roller) const;

private:
    std::vector<dvec3> corners_m_;
    std::vector<dvec4> faces_;  // positive outside
};

}  // namespace eyepoint
