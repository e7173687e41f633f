#include "vehicles/helicopter/powerplant.h"

#include "vehicles/helicopter/drive_losses.h"

namespace eyepoint {
namespace {

constexpr double idle_gas_share = 0.62;

}  // namespace

double Powerplant::step(const HelicopterSpec& spec, const Aerodynamics& rotors, double air_kg_m3,
                        double failure, bool running) {
    constexpr double light_up_s = 14.0;
    constexpr double run_down_s = 20.0;
    lit = saturate(lit + step_s / (running ? light_up_s : -run_down_s));
    starting = (starting || !running) && rotor_share < 0.97;
    if (!running) failure = 1.0;

    const double rated_rad_s = spec.main_rotor.speed_rad_s();
    const double stored_j = spec.rotor_inertia_kg_m2 * square(rated_rad_s);
    const double share = std::max(rotor_share, 0.1);
    const double aside_w =
        rotors.tail.power_w +
        DriveLosses::of(spec).power_w(rotors.main.power_w + rotors.tail.power_w, rotor_share, failure);
    const double most_w = 1000.0 * spec.engine_kw * (1.0 - failure) * ease(0.4, 1.0, lit) *
                          std::pow(std::min(air_kg_m3 / sea_level_air_kg_m3, 1.0), 0.7);
    // A start takes little torque, since the tail rotor cannot yet hold the aircraft against it.
    const double quickening_w =
        std::min(1.5 * stored_j * (1.0 - rotor_share),
                 starting ? 0.22 * most_w * share : std::numeric_limits<double>::max());
    constexpr double spool_s = 0.2;
    engine_w +=
        (std::clamp(rotors.main.power_w + aside_w + quickening_w, 0.0, most_w) - engine_w) * step_s / spool_s;

    const double braking_per_s = !running && rotor_share < 0.4 ? 0.015 : 0.0;
    rotor_share = std::clamp(
        rotor_share +
            ((engine_w - aside_w - rotors.main.power_w) / (stored_j * share) - braking_per_s) * step_s,
        0.0, 1.5);
    turn_turbines(spec, failure < 1.0);
    return (engine_w - aside_w) / (rated_rad_s * share);
}

// These two speeds only follow the power, for the instruments and the sound.
void Powerplant::turn_turbines(const HelicopterSpec& spec, bool burning) {
    const double load = saturate(engine_w / (1000.0 * spec.engine_kw + 1.0));
    const double wanted_gas = burning ? lit * glm::mix(idle_gas_share, 1.0, std::sqrt(load)) : 0.0;
    gas_share += (wanted_gas - gas_share) * step_s / (burning ? 0.5 : 5.0);
    // The freewheel lets the rotor run ahead of them, but never behind.
    engine_share = std::min(engine_share + (burning ? 0.5 : -0.25 * engine_share) * step_s,
                            burning ? std::min(rotor_share, 1.02) : rotor_share);
}

// A turbine burns about a quarter of its greatest flow just to keep turning.
double Powerplant::fuel_flow_kg_s(const HelicopterSpec& spec) const {
    const double idle_kw = 0.25 * spec.engine_kw * ease(0.1, idle_gas_share, gas_share);
    return spec.fuel_kg_per_kwh * (idle_kw + 0.75 * engine_w / 1000.0) / 3600.0;
}

}  // namespace eyepoint
