// A lander's parameters. The defaults are those of Apollo's lunar module, as in assets/vehicles/lander.toml,
// which gives their sources.
#pragma once

#include "core/body.h"

namespace eyepoint {

struct LanderSpec {
    double dry_mass_kg = 6570.0;  // with all that it carries but the two propellants below
    double propellant_kg = 8200.0;
    double thrust_n = 43'900.0;
    double least_thrust_n = 4670.0;
    double specific_impulse_s = 311.0;
    double thrust_lag_s = 0.2;
    double gimbal_deg = 6.0;
    double gimbal_deg_s = 0.2;
    double thruster_n = 445.0;
    double thruster_impulse_s = 290.0;
    double thruster_propellant_kg = 287.0;
    double leg_reach_m = 4.26;  // from its axis to each pad; the rest of its shape is in proportion
    double pitch_gyration_m = 1.59;
    double roll_gyration_m = 1.73;
    double yaw_gyration_m = 1.53;
    double leg_sag_m = 0.06;  // under its dry weight
    double leg_stroke_m = 0.81;
    double most_sink_m_s = 3.05;  // at touchdown, as are the next two
    double most_drift_m_s = 1.22;
    double most_tilt_deg = 12.0;

    [[nodiscard]] double scale() const { return leg_reach_m / LanderSpec{}.leg_reach_m; }
    // Of its mass, over the soles of its unloaded pads.
    [[nodiscard]] double centre_height_m() const { return 3.3 * scale(); }
    [[nodiscard]] static double exhaust_m_s(double impulse_s) {
        return impulse_s * gravity_m_s2(Body::earth);
    }
    // Four thrusters make each turn, as two couples.
    // Apollo's hung 1.7 m below its pads.
    [[nodiscard]] double probe_m() const { return 1.7 * scale(); }
    [[nodiscard]] double thruster_moment_n_m() const { return 4.0 * thruster_n * 1.67 * scale(); }
    [[nodiscard]] dvec3 gyration_m() const { return {pitch_gyration_m, roll_gyration_m, yaw_gyration_m}; }

    bool operator==(const LanderSpec&) const = default;
};

}  // namespace eyepoint
