// Thrust and power of a rotor, by blade elements under uniform inflow (Heffley and Mnich, 1988).
#pragma once

#include "vehicles/rigid_body.h"

namespace eyepoint {

struct Rotor {
    dvec3 hub_m;
    double radius_m;
    double speed_rad_s;
    double solidity;
    double lift_slope;  // per radian
    double twist_rad;   // from root to tip
    double drag_coefficient;

    [[nodiscard]] double tip_m_s() const { return radius_m * speed_rad_s; }
    [[nodiscard]] double area_m2() const { return pi * square(radius_m); }
};

struct RotorFlow {
    double air_kg_m3;
    double climb_m_s;  // of the hub, along the thrust
    double edgewise_m_s;
    double root_pitch_rad;
    double height_m = infinity;  // of the hub above the ground
};

struct RotorState {
    double inflow_m_s = 0.0;
    double thrust_n = 0.0;
    double power_w = 0.0;

    void step(const Rotor& rotor, const RotorFlow& flow);
};

}  // namespace eyepoint
