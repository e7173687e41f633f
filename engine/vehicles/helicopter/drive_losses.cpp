#include "vehicles/helicopter/drive_losses.h"

#include "core/body.h"
#include "vehicles/helicopter/aerodynamics.h"

namespace eyepoint {

DriveLosses DriveLosses::of(const HelicopterSpec& spec) {
    constexpr double usual_excess = 0.15;  // of induced power
    constexpr double usual_gear_share = 0.03;
    const Rotor& rotor = spec.main_rotor;
    const double weight_n = spec.mass_kg * gravity_m_s2(Body::earth);
    const double disc_kg_m = sea_level_air_kg_m3 * rotor.area_m2();
    const double tip_m_s = rotor.radius_m * rotor.speed_rad_s();
    const double induced_w = weight_n * std::sqrt(weight_n / (2.0 * disc_kg_m));
    const double profile_w =
        disc_kg_m * rotor.solidity * rotor.drag_coefficient / 8.0 * tip_m_s * square(tip_m_s);
    // The tail rotor must hold whatever torque the main rotor takes.
    const auto rotors_w = [&](double excess) {
        const double main_w = (1.0 + excess) * induced_w + profile_w;
        const double tail_n = std::abs(main_w / (rotor.speed_rad_s() * spec.tail_rotor.forward_m));
        return main_w + tail_n * std::sqrt(tail_n / (2.0 * sea_level_air_kg_m3 * spec.tail_rotor.area_m2()));
    };
    const double usual_w = (1.0 + usual_gear_share) * rotors_w(usual_excess) - rotors_w(0.0);
    // A helicopter that is said to lose less than is usual has less of each.
    const double share = std::min(1000.0 * spec.losses_kw / usual_w, 1.0);
    return {1.0 + share * usual_excess, share * usual_gear_share, 1000.0 * spec.losses_kw - share * usual_w};
}

}  // namespace eyepoint
