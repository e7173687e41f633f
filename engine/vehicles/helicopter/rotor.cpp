#include "vehicles/helicopter/rotor.h"

#include "vehicles/rigid_body.h"

namespace eyepoint {

void RotorState::step(const Rotor& rotor, const RotorFlow& flow) {
    const double tip_m_s = rotor.radius_m * rotor.speed_rad_s() * flow.speed_share;
    const double disc_kg_m = flow.air_kg_m3 * rotor.area_m2();

    // Cheeseman and Bennett's ground effect, which holds down to about 0.6 radii and is washed away by speed.
    // Thrust at equal power goes as the inflow to the power -2/3.
    const double nearness = square(rotor.radius_m / (4.0 * std::max(flow.height_m, 0.6 * rotor.radius_m)));
    const double relief =
        1.0 - nearness * square(inflow_m_s) / (square(inflow_m_s) + square(flow.edgewise_m_s) + 1e-9);
    const double felt_m_s = inflow_m_s * relief * std::sqrt(relief);

    const double blade_m_s = 2.0 / 3.0 * tip_m_s * (flow.root_pitch_rad + 0.75 * rotor.twist_rad);
    const double stall_n =
        0.2 * disc_kg_m * rotor.solidity * square(tip_m_s);  // a mean lift coefficient of 1.2
    thrust_n = std::clamp(0.25 * disc_kg_m * rotor.solidity * rotor.lift_slope * tip_m_s *
                              (blade_m_s - flow.climb_m_s - felt_m_s),
                          -stall_n, stall_n);
    const double profile_w = disc_kg_m * rotor.solidity * rotor.drag_coefficient / 8.0 * tip_m_s *
                             (square(tip_m_s) + 4.6 * square(flow.edgewise_m_s));
    power_w = thrust_n * (flow.induced_factor * felt_m_s + flow.climb_m_s) + profile_w;

    // Momentum theory fails where the rotor sinks into its own wake. There the inflow is raised, to about
    // twice the hover's. Where no air passes through the disc, it acts as a parachute, which sinks at 1.75
    // times that inflow.
    const double hover_m_s = std::sqrt(std::abs(thrust_n) / (2.0 * disc_kg_m)) + 1e-6;
    const double sink = -flow.climb_m_s / std::copysign(hover_m_s, thrust_n);
    const double upright = ease(1.0, 0.4, flow.edgewise_m_s / hover_m_s);
    vortex_ring = upright * ease(0.15, 1.0, sink) * ease(1.75, 1.3, sink);
    const double through_m_s = flow.climb_m_s + inflow_m_s;
    const double parachute_m_s =
        hover_m_s / 1.75 * upright * ease(0.9, 0.0, std::abs(through_m_s) / hover_m_s);

    // The inflow settles toward that, delayed by the air's apparent mass (Pitt and Peters, 1981). The step is
    // implicit, since a small rotor settles within one.
    const double apparent_kg = 8.0 / 3.0 * flow.air_kg_m3 * square(rotor.radius_m) * rotor.radius_m;
    const double flow_kg_s = 2.0 * disc_kg_m *
                             glm::length(dvec3{flow.edgewise_m_s, through_m_s, parachute_m_s}) /
                             (1.0 + vortex_ring);
    inflow_m_s = (apparent_kg * inflow_m_s + thrust_n * step_s) / (apparent_kg + flow_kg_s * step_s);
}

}  // namespace eyepoint
