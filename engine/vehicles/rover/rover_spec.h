// A rover's parameters. The defaults are the loaded Apollo rover's, as are those of
// assets/vehicles/rover.toml.
#pragma once

#include <optional>

#include "vehicles/rover/soil.h"

namespace eyepoint {

struct RoverSpec {
    double mass_kg = 700.0;
    double wheelbase_m = 2.29;
    double track_m = 1.83;
    double centre_height_m = 0.6;
    double wheel_radius_m = 0.409;
    double wheel_width_m = 0.23;
    double sag_m = 0.07;
    double travel_m = 0.22;
    double damping_ratio = 0.45;
    double motor_w = 186.0;
    double motor_stall_n = 160.0;
    double free_speed_m_s = 3.85;
    double efficiency = 0.55;
    double brake_n = 250.0;
    double inner_steer_deg = 50.0;
    double lock_to_lock_s = 1.7;
    double battery_wh = 8700.0;
    std::optional<Soil> soil;  // or else that of the body

    bool operator==(const RoverSpec&) const = default;
};

}  // namespace eyepoint
