// Engines under a governor, driving the rotors through a freewheel.
#pragma once

#include "vehicles/helicopter/aerodynamics.h"

namespace eyepoint {

struct Powerplant {
    double rotor_share = 1.0;  // of its rated speed
    double engine_w = 0.0;
    double lit = 1.0;           // how far a start has come, from 0 when the engines are cold
    bool starting = false;      // the rotor has yet to reach its speed
    double gas_share = 0.9;     // the gas generators' speed
    double engine_share = 1.0;  // the power turbines', which is the rotor's while they drive it

    [[nodiscard]] static Powerplant cold() { return {0.0, 0.0, 0.0, true, 0.0, 0.0}; }

    // Returns the torque with which the main rotor is driven. `running` is whether they are given fuel.
    double step(const HelicopterSpec& spec, const Aerodynamics& rotors, double air_kg_m3, double failure,
                bool running = true);
    [[nodiscard]] double fuel_flow_kg_s(const HelicopterSpec& spec) const;

private:
    void turn_turbines(const HelicopterSpec& spec, bool burning);
};

}  // namespace eyepoint
