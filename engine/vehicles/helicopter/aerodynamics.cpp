#include "vehicles/helicopter/aerodynamics.h"

#include "vehicles/helicopter/drive_losses.h"

namespace eyepoint {
namespace {

void add_surface(const TailSurface& surface, const dvec3& normal, const RigidBody& body, double air_kg_m3,
                 Loads& loads) {
    const dvec3 at_m{0.0, surface.forward_m, surface.up_m};
    const dvec3 velocity_m_s = body.velocity_at(at_m);
    const double forward = velocity_m_s.y;
    const double through = glm::dot(velocity_m_s, normal);
    const double attached = std::abs(forward) * (surface.camber_m2 * forward + surface.slope_m2 * through);
    const double stalled = surface.stalled_m2 * glm::length(velocity_m_s) * through;
    const double stall = ease(0.25, 0.35, std::abs(through) / (std::abs(forward) + 1e-6));
    loads.add(at_m, 0.5 * air_kg_m3 * glm::mix(attached, stalled, stall) * normal);
}

// The disc follows the cyclic, lags behind the body's turning, and is blown back by the wind. Returns the
// hub's moment.
dvec3 flap(const HelicopterSpec& spec, const RigidBody& body, dvec2 cyclic_deg, const Airflow& flow,
           Aerodynamics& state) {
    const Rotor& rotor = spec.main_rotor;
    const double speed_rad_s = rotor.speed_rad_s() * std::max(flow.rotor_share, 0.3);
    const double tip_m_s = speed_rad_s * rotor.radius_m;
    const double chord_m = rotor.solidity * pi * rotor.radius_m / spec.blades;
    const double lock_number = flow.air_kg_m3 * rotor.lift_slope * chord_m * square(square(rotor.radius_m)) /
                               spec.flap_inertia_kg_m2;
    const double lag_s = std::clamp(16.0 / (lock_number * speed_rad_s), step_s, 1.0);
    const double lift =
        std::max(state.main.thrust_n, 0.0) / (flow.air_kg_m3 * rotor.area_m2() * square(tip_m_s));
    const double blowback_s_m =
        2.0 / tip_m_s * (8.0 * lift / (rotor.lift_slope * rotor.solidity) + std::sqrt(0.5 * lift));
    const dvec2 settled_rad = glm::radians(cyclic_deg) -
                              blowback_s_m * dvec2{body.velocity_at(rotor.hub_m())} -
                              lag_s * dvec2{body.spin_rad_s.y, -body.spin_rad_s.x};
    constexpr double stop_rad = 0.35;
    state.flap_rad =
        glm::clamp(state.flap_rad + (settled_rad - state.flap_rad) * step_s / lag_s, -stop_rad, stop_rad);

    const double hub_n_m_per_rad = 0.75 * spec.blades * spec.hinge_offset_m / rotor.radius_m *
                                   spec.flap_inertia_kg_m2 * square(rotor.speed_rad_s() * flow.rotor_share);
    return hub_n_m_per_rad * dvec3{-state.flap_rad.y, state.flap_rad.x, 0.0};
}

}  // namespace

double air_density_kg_m3(double height_m, double warmer_k) {
    const double cooled = std::clamp(1.0 - 2.25577e-5 * height_m, 0.3, 1.3);
    return sea_level_air_kg_m3 * std::pow(cooled, 5.25588) / (cooled + warmer_k / 288.15);
}

dvec3 disc_axis(const HelicopterSpec& spec, dvec2 flap_rad) {
    return glm::normalize(dvec3{std::tan(flap_rad.x), std::tan(flap_rad.y + spec.shaft_tilt_rad), 1.0});
}

// Each blade's lift, at three quarters of its length, balances the centrifugal moment about its hinge.
double coning_deg(const HelicopterSpec& spec, double thrust_n, double rotor_share) {
    const Rotor& rotor = spec.main_rotor;
    return glm::degrees(0.75 * rotor.radius_m * thrust_n / spec.blades /
                        (spec.flap_inertia_kg_m2 * square(rotor.speed_rad_s() * std::max(rotor_share, 0.3))));
}

Loads Aerodynamics::step(const HelicopterSpec& spec, const RigidBody& body, const BladePitch& pitch,
                         const Airflow& flow) {
    Loads loads;
    const dvec3 hub_m_s = body.velocity_at(spec.main_rotor.hub_m());
    const dvec3 disc = disc_axis(spec, flap_rad);
    const double climb_m_s = glm::dot(hub_m_s, disc);
    main.step(spec.main_rotor, {flow.air_kg_m3, climb_m_s, glm::length(hub_m_s - climb_m_s * disc),
                                glm::radians(pitch.collective_deg), flow.hub_height_m, flow.rotor_share,
                                DriveLosses::of(spec).induced_factor});
    loads.add(spec.main_rotor.hub_m(), main.thrust_n * disc);
    loads.moment_n_m += flap(spec, body, pitch.cyclic_deg, flow, *this);

    const dvec3 tail_m_s = body.velocity_at(spec.tail_rotor.hub_m());
    tail.step(spec.tail_rotor, {flow.air_kg_m3, tail_m_s.x, glm::length(dvec2{tail_m_s.y, tail_m_s.z}),
                                glm::radians(pitch.tail_deg), infinity, flow.rotor_share});
    loads.add(spec.tail_rotor.hub_m(), tail.thrust_n * right_axis);

    const dvec3 in_wake_m_s = body.velocity_at(dvec3{0.0}) + main.inflow_m_s * up_axis;
    loads.force_n -= 0.5 * flow.air_kg_m3 * dvec3{spec.side_drag_m2, spec.front_drag_m2, spec.top_drag_m2} *
                     glm::abs(in_wake_m_s) * in_wake_m_s;
    add_surface(spec.tailplane, -up_axis, body, flow.air_kg_m3, loads);
    add_surface(spec.fin, right_axis, body, flow.air_kg_m3, loads);
    return loads;
}

}  // namespace eyepoint
