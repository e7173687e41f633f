// Wind, its gusts, and how it moves trees.
#pragma once

#include "core/place.h"

namespace eyepoint {

struct Wind {
    static constexpr double strongest_m_s = 40.0;

    double speed_m_s = 0.0;
    double from_deg = 270.0;
    double gust_m_s = 0.0;  // the standard deviation of each level part; the upright one has half

    // Gusts are waves of 2 to 40 s whose periods never line up, and the slower are the stronger.
    [[nodiscard]] dvec3 velocity_m_s(double time_s) const {
        dvec3 gust{0.0};
        for (const auto& [rate_rad_s, size] : {std::pair{0.17, 1.0}, {0.43, 0.78}, {1.1, 0.53}, {2.7, 0.33}})
            if (gust_m_s > 0.0) gust += size * glm::sin(dvec3{1.0, 1.19, 1.41} * rate_rad_s * time_s);
        return dvec3{-speed_m_s * toward(from_deg), 0.0} + gust_m_s * dvec3{1.0, 1.0, 0.5} * gust;
    }

    // From 0 toward 1: a crown streamlines itself, so it yields less and less as the wind rises.
    [[nodiscard]] float strength() const { return static_cast<float>(speed_m_s / (speed_m_s + 20.0)); }

    // How far a tree's top stands aside, as a share of its height. It leans downwind, and rocks in a figure
    // that never closes. A 16 m tree swings in about three seconds, and a taller one more slowly.
    [[nodiscard]] vec2 sway(float height_m, float flexibility, double phase_rad, double time_s) const {
        const double swing_rad = phase_rad + time_s * 8.0 / std::sqrt(height_m);
        const double gust = 0.65 + 0.35 * std::sin(0.37 * time_s + phase_rad);
        const dvec2 along = -toward(from_deg);
        const dvec2 lean = along * (0.55 + 0.45 * std::sin(swing_rad)) +
                           dvec2{along.y, -along.x} * 0.2 * std::sin(1.37 * swing_rad);
        return vec2{lean * gust} * std::min(0.08f * flexibility * strength(), 0.1f);
    }
};

}  // namespace eyepoint
