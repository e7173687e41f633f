// The rocks and solids of the world that are near a vehicle. Each is taken to be convex.
#pragma once

#include "scene/world/world.h"
#include "vehicles/contact.h"

namespace eyepoint {

// A cylinder, or with no axle a ball.
struct Roller {
    dvec3 centre_m;
    double radius_m;
    dvec3 axle{0.0};  // of unit length
    double half_width_m = 0.0;
};

class Obstacles {
public:
    // The world must outlive it. What is within reach of the start is passed through, as it may be in the
    // way.
    Obstacles(const World& world, const dvec3& start_m, double reach_m);

    // Holds all that is within reach of this point.
    void move_to(const dvec3& middle_m);
    // The deepest.
    [[nodiscard]] Touch touch(const Roller& roller) const;

private:
    struct Hull {
        Sphere bound;
        std::vector<dvec3> corners_m;
        std::vector<dvec4> faces;  // positive outside
    };

    const World& world_;
    dvec3 start_m_;
    double reach_m_;
    dvec3 gathered_at_m_{infinity};
    std::vector<Hull> hulls_;
};

}  // namespace eyepoint
