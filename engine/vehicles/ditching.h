// A vehicle that comes down on water is lost, and floats low in it.
#pragma once

#include "scene/world/world.h"
#include "vehicles/rigid_body.h"

namespace eyepoint {

class Ditching {
public:
    [[nodiscard]] static bool is_water(const World& world, Place place) {
        return world.plan().geography && world.plan().geography->is_under_water(place);
    }

    // From when its middle comes this near the surface, for good.
    bool is_in_water(const World& world, const RigidBody& body, double within_m) {
        const dvec3& middle_m = body.pose.position_m;
        ditched_ = ditched_ || (world.plan().geography &&
                                middle_m.z - world.terrain().height_m(Place{middle_m}) < within_m &&
                                is_water(world, Place{middle_m}));
        return ditched_;
    }

    // Buoyancy that holds its middle at the surface, and drag that brings it to rest.
    static void add_water(const World& world, const Inertia& inertia, const RigidBody& body, Loads& loads) {
        const double above_m = body.pose.position_m.z - world.terrain().height_m(Place{body.pose.position_m});
        const double immersed = std::clamp(1.0 - above_m, 0.0, 4.0);
        const dvec3 pull_m_s2 =
            immersed * gravity_m_s2(world.body()) * up_axis - (0.5 + 2.0 * immersed) * body.velocity_m_s;
        loads.force_n += inertia.mass_kg * body.to_body(pull_m_s2);
        loads.moment_n_m -= inertia.mass_kg * body.spin_rad_s;
    }

private:
    bool ditched_ = false;
};

}  // namespace eyepoint
