// The fixed path that a benchmark flies.
#pragma once

#include "core/frames.h"
#include "terrain/terrain.h"

namespace eyepoint {

// An arc at a steady height above the ground.
struct Route {
    Place start{0.0};
    double heading_deg = 0.0;
    double turn_deg_s = 3.0;
    double speed_m_s = 20.0;
    double above_ground_m = 30.0;

    [[nodiscard]] Pose at(double time_s, const Terrain& terrain) const {
        const double half_turn_deg = 0.5 * turn_deg_s * time_s;
        const double half_turn_rad = glm::radians(half_turn_deg);
        const double chord_m =
            speed_m_s * time_s * (half_turn_rad == 0.0 ? 1.0 : std::sin(half_turn_rad) / half_turn_rad);
        const Place place = start + chord_m * toward(heading_deg + half_turn_deg);
        return {{place, terrain.height_m(place) + above_ground_m},
                to_rotation({.heading_deg = heading_deg + 2.0 * half_turn_deg})};
    }
};

}  // namespace eyepoint
