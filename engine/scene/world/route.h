// The fixed path that a benchmark flies, or a moving object follows.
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

    // The same arc, begun where this one is after so long.
    [[nodiscard]] Route resumed(double time_s) const {
        const double half_turn_deg = 0.5 * turn_deg_s * time_s;
        const double half_turn_rad = glm::radians(half_turn_deg);
        const double chord_m =
            speed_m_s * time_s * (half_turn_rad == 0.0 ? 1.0 : std::sin(half_turn_rad) / half_turn_rad);
        return {start + chord_m * toward(heading_deg + half_turn_deg),
                std::fmod(heading_deg + 2.0 * half_turn_deg, 360.0), turn_deg_s, speed_m_s, above_ground_m};
    }

    [[nodiscard]] Pose at(double time_s, const Terrain& terrain) const {
        const Route now = resumed(time_s);
        return {{now.start, terrain.height_m(now.start) + above_ground_m},
                to_rotation({.heading_deg = now.heading_deg})};
    }
};

}  // namespace eyepoint
