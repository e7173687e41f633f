#include "vehicles/rotor.h"

namespace eyepoint {

void RotorState::step(const Rotor& rotor, const RotorFlow& flow) {
    const double tip_m_s = rotor.tip_m_s();
    const double disc_kg_m = flow.air_kg_m3 * rotor.area_m2();
    // Cheeseman and Bennett's ground effect, which holds down to about 0.6 radii and is washed away by speed.
    const double nearness = square(rotor.radius_m / (4.0 * std::max(flow.height_m, 0.6 * rotor.radius_m)));
    const double felt_m_s = inflow_m_s * (1.0 - nearness * square(inflow_m_s) /
                                                    (square(inflow_m_s) + square(flow.edgewise_m_s) + 1e-9));

    const double blade_m_s = 2.0 / 3.0 * tip_m_s * (flow.root_pitch_rad + 0.75 * rotor.twist_rad);
    thrust_n = 0.25 * disc_kg_m * rotor.solidity * rotor.lift_slope * tip_m_s *
               (blade_m_s - flow.climb_m_s - felt_m_s);
    const double profile_w = disc_kg_m * rotor.solidity * rotor.drag_coefficient / 8.0 * tip_m_s *
                             (square(tip_m_s) + 4.6 * square(flow.edgewise_m_s));
    power_w = thrust_n * (felt_m_s + flow.climb_m_s) + profile_w;

    // The inflow settles toward momentum theory's, delayed by the air's apparent mass (Pitt and Peters,
    // 1981). The step is implicit, since a small rotor settles within one.
    const double apparent_kg = 8.0 / 3.0 * flow.air_kg_m3 * std::pow(rotor.radius_m, 3);
    const double flow_kg_s = 2.0 * disc_kg_m * std::hypot(flow.edgewise_m_s, flow.climb_m_s + inflow_m_s);
    inflow_m_s = (apparent_kg * inflow_m_s + thrust_n * step_s) / (apparent_kg + flow_kg_s * step_s);
}

}  // namespace eyepoint
