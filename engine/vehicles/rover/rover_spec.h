// A rover's parameters. The defaults are the loaded Apollo rover's, as are those of
// assets/vehicles/rover.toml.
#pragma once

#include <optional>

#include "vehicles/rover/soil.h"

namespace eyepoint {

enum class Steering { ackermann, skid };
enum class Suspension { springs, rocker_bogie };

// The defaults are those of Apollo's wire mesh.
struct TyreSpec {
    double deflection = 0.122;  // under the vehicle's weight, as a share of the wheel's radius
    double cover = 0.5;         // the share of the tread that is solid; soil passes through the rest

    // The mesh could not have borne the rover on the Earth, so there it is rigid.
    [[nodiscard]] static TyreSpec of(Body body) {
        return body == Body::moon ? TyreSpec{} : TyreSpec{0.0, 1.0};
    }
    bool operator==(const TyreSpec&) const = default;
};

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
    double free_speed_m_s = 3.75;
    double efficiency = 0.55;
    double brake_n = 250.0;
    double inner_steer_deg = 50.0;
    double lock_to_lock_s = 1.7;
    double battery_wh = 8700.0;
    std::optional<Soil> soil;  // or else that of the body
    std::size_t wheels = 4;    // or 6
    Steering steering = Steering::ackermann;
    Suspension suspension = Suspension::springs;
    bool governed = false;         // each motor holds the speed that is asked, and brakes to do so
    std::optional<TyreSpec> tyre;  // or else that of the body
    double solar_w = 0.0;          // of a panel that follows the sun

    // Any other looks like a robot.
    [[nodiscard]] bool is_crewed() const {
        return wheels == 4 && steering == Steering::ackermann && suspension == Suspension::springs &&
               mass_kg >= 100.0 && wheelbase_m >= 1.0;
    }
    // Against the built-in rover.
    [[nodiscard]] double scale() const { return wheelbase_m / RoverSpec{}.wheelbase_m; }
    [[nodiscard]] double wheel_share() const { return 1.0 / static_cast<double>(wheels); }

    bool operator==(const RoverSpec&) const = default;
};

}  // namespace eyepoint
