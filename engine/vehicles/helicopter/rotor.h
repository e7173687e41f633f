// Thrust and power of a rotor, by blade elements under uniform inflow (Heffley and Mnich, 1988).
#pragma once

#include "vehicles/helicopter/helicopter_spec.h"
#include "vehicles/rigid_body.h"

namespace eyepoint {

struct RotorFlow {
    double air_kg_m3;
    double climb_m_s;  // of the hub, along the thrust
    double edgewise_m_s;
    double root_pitch_rad;
    double height_m = infinity;   // of the hub above the ground
    double speed_share = 1.0;     // of its rated speed
    double induced_factor = 1.0;  // on the ideal induced power
};

struct RotorState {
    double inflow_m_s = 0.0;
    double thrust_n = 0.0;
    double power_w = 0.0;
    double vortex_ring = 0.0;  // from 0 to 1

    void step(const Rotor& rotor, const RotorFlow& flow);
};

}  // namespace eyepoint
