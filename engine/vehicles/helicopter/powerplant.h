// Engines under a governor, driving the rotors through a freewheel.
#pragma once

#include "vehicles/helicopter/aerodynamics.h"

namespace eyepoint {

struct Powerplant {
    double rotor_share = 1.0;  // of its rated speed
    double engine_w = 0.0;

    // Returns the torque with which the main rotor is driven.
    double step(const HelicopterSpec& spec, const Aerodynamics& rotors, double air_kg_m3, double failure) {
        const double rated_rad_s = spec.main_rotor.speed_rad_s();
        const double stored_j = spec.rotor_inertia_kg_m2 * square(rated_rad_s);
        // With no engine, only the gears' part of the losses is left.
        const double aside_w =
            rotors.tail.power_w + 1000.0 * spec.losses_kw * rotor_share * (1.0 - 0.7 * failure);
        const double most_w = 1000.0 * spec.engine_kw * (1.0 - failure) *
                              std::pow(std::min(air_kg_m3 / sea_level_air_kg_m3, 1.0), 0.7);
        const double wanted_w = rotors.main.power_w + aside_w + 1.5 * stored_j * (1.0 - rotor_share);
        constexpr double spool_s = 0.2;
        engine_w += (std::clamp(wanted_w, 0.0, most_w) - engine_w) * step_s / spool_s;

        const double share = std::max(rotor_share, 0.1);
        rotor_share = std::clamp(
            rotor_share + (engine_w - aside_w - rotors.main.power_w) / (stored_j * share) * step_s, 0.0, 1.5);
        return (engine_w - aside_w) / (rated_rad_s * share);
    }
};

}  // namespace eyepoint
