#include "vehicles/helicopter.h"

#include "vehicles/helicopter_figure.h"

namespace eyepoint {
namespace {

const Inertia inertia{2450.0, {9165.0, 0.0, 0.0, 0.0, 1763.0, 1085.0, 0.0, 1085.0, 8687.0}};
constexpr double rpm = 2.0 * pi / 60.0;
constexpr Rotor main_rotor{.hub_m = {0.0, 0.008, 1.516},
                           .radius_m = 5.486,
                           .speed_rad_s = 385.0 * rpm,
                           .solidity = 0.0778,
                           .lift_slope = 6.0,
                           .twist_rad = -0.105,
                           .drag_coefficient = 0.01};
constexpr Rotor tail_rotor{.hub_m = {0.0, -6.561, 0.8},
                           .radius_m = 0.945,
                           .speed_rad_s = 2080.0 * rpm,
                           .solidity = 0.134,
                           .lift_slope = 3.0,
                           .twist_rad = -0.137,
                           .drag_coefficient = 0.01};
constexpr double shaft_tilt_rad = 0.11;
constexpr double flap_lag_s = 16.0 / (7.77 * main_rotor.speed_rad_s);  // 16 over Lock number and speed
// Half of 4 blades, by 3/2 of the hinge offset over the radius, by flap inertia and speed squared.
constexpr double hub_n_m_per_rad =
    2.0 * 1.5 * 0.152 / main_rotor.radius_m * 287.4 * square(main_rotor.speed_rad_s);
constexpr double losses_w = 67'100.0;
constexpr dvec3 drag_areas_m2{15.51, 1.003, 7.9};

struct Surface {
    dvec3 at_m;
    dvec3 normal;
    double camber_m2;
    double slope_m2;
    double stalled_m2;
};
constexpr Surface tailplane{{0.0, -5.011, 0.394}, -up_axis, 0.037, -3.159, -2.044};
constexpr Surface fin{{0.0, -6.281, 1.054}, right_axis, 0.307, -4.366, -1.579};

constexpr Foot wheel(double right_m, double forward_m) {
    return {{right_m, forward_m, 0.2 - helicopter_wheels_below_m}, 0.2, 438e3, 29e3, 0.7};
}
constexpr std::array gear{wheel(0.0, 2.36), wheel(-1.07, -1.38), wheel(1.07, -1.38)};
constexpr Foot hard_point(dvec3 at_m, double radius_m) { return {at_m, radius_m, 150e3, 4e3, 0.6}; }
// The nose and the tail's skid may touch. The rest touch only once it has rolled over.
constexpr std::size_t harmless_points = 2;
constexpr std::array hull{hard_point({0.0, 3.3, -0.6}, 0.3), hard_point({0.0, -6.5, -0.2}, 0.1),
                          hard_point({0.0, 0.0, 1.3}, 0.4),  hard_point({0.0, -6.9, 1.7}, 0.1),
                          hard_point({-0.4, 1.0, 0.1}, 0.5), hard_point({0.4, 1.0, 0.1}, 0.5)};

// The 1976 standard atmosphere's lowest layer, carried on upward until it runs out.
double air_density_kg_m3(Body body, double height_m) {
    return body == Body::earth ? 1.225 * std::pow(std::clamp(1.0 - 2.25577e-5 * height_m, 0.01, 1.3), 4.25588)
                               : 1e-9;
}

dvec3 force_on(const Surface& surface, const dvec3& velocity_m_s, double air_kg_m3) {
    const double forward = velocity_m_s.y;
    const double through = glm::dot(velocity_m_s, surface.normal);
    const double attached = std::abs(forward) * (surface.camber_m2 * forward + surface.slope_m2 * through);
    const double stalled = surface.stalled_m2 * glm::length(velocity_m_s) * through;
    const double stall = ease(0.25, 0.35, std::abs(through) / (std::abs(forward) + 1e-6));
    return 0.5 * air_kg_m3 * glm::mix(attached, stalled, stall) * surface.normal;
}

}  // namespace

Helicopter::Helicopter(const World& world, const VehicleStart& start)
    : world_{world}, assist_{start.above_ground_m > 0.0} {
    const double weight_n = inertia.mass_kg * gravity_m_s2(world.body());
    body_.pose = resting_pose(gear, weight_n, world.terrain(), start.place, start.heading_deg);
    if (start.above_ground_m > 0.0) {
        body_.pose = {body_.pose.position_m + start.above_ground_m * up_axis,
                      to_rotation({start.heading_deg, 3.35, -2.5})};
        main_.inflow_m_s = 10.2;
        tail_.inflow_m_s = 14.0;
    }
    Loads unused;
    add_ground(start.above_ground_m, unused);
}

void Helicopter::step(const Controls& controls, Assist assist) {
    const dvec3& position_m = body_.pose.position_m;

    const double clearance_m =
        position_m.z - world_.terrain().height_m(Place{position_m}) - helicopter_wheels_below_m;
    pitch_ = assist == Assist::on
                 ? assist_.step(controls, {body_, clearance_m, world_.terrain(), on_ground()})
                 : BladePitch::of(controls);

    Loads loads;
    const double air_kg_m3 = air_density_kg_m3(world_.body(), position_m.z);
    if (!wrecked_) add_rotors(air_kg_m3, clearance_m + helicopter_wheels_below_m + main_rotor.hub_m.z, loads);
    add_airframe(air_kg_m3, loads);
    add_ground(clearance_m, loads);
    body_.step(inertia, loads, gravity_m_s2(world_.body()));
}

void Helicopter::add_rotors(double air_kg_m3, double hub_height_m, Loads& loads) {
    const dvec3 hub_m_s = body_.velocity_at(main_rotor.hub_m);
    const dvec3 disc =
        glm::normalize(dvec3{std::tan(flap_rad_.x), std::tan(flap_rad_.y + shaft_tilt_rad), 1.0});
    const double climb_m_s = glm::dot(hub_m_s, disc);
    main_.step(main_rotor, {air_kg_m3, climb_m_s, glm::length(hub_m_s - climb_m_s * disc),
                            glm::radians(pitch_.collective_deg), hub_height_m});

    // The disc follows the cyclic, lags behind the body's turning, and is blown back by the wind.
    const double lift =
        std::max(main_.thrust_n, 0.0) / (air_kg_m3 * main_rotor.area_m2() * square(main_rotor.tip_m_s()));
    const double blowback_s_m =
        2.0 / main_rotor.tip_m_s() *
        (8.0 * lift / (main_rotor.lift_slope * main_rotor.solidity) + std::sqrt(0.5 * lift));
    const dvec2 settled_rad = glm::radians(pitch_.cyclic_deg) - blowback_s_m * dvec2{hub_m_s} -
                              flap_lag_s * dvec2{body_.spin_rad_s.y, -body_.spin_rad_s.x};
    constexpr double flap_stop_rad = 0.35;
    flap_rad_ = glm::clamp(flap_rad_ + (settled_rad - flap_rad_) * step_s / flap_lag_s, -flap_stop_rad,
                           flap_stop_rad);

    loads.add(main_rotor.hub_m, main_.thrust_n * disc);
    // The rotor turns anticlockwise from above, so driving it swings the nose right.
    loads.moment_n_m += dvec3{-hub_n_m_per_rad * flap_rad_.y, hub_n_m_per_rad * flap_rad_.x,
                              -std::max(main_.power_w, 0.0) / main_rotor.speed_rad_s};

    const dvec3 tail_m_s = body_.velocity_at(tail_rotor.hub_m);
    tail_.step(tail_rotor,
               {air_kg_m3, tail_m_s.x, std::hypot(tail_m_s.y, tail_m_s.z), glm::radians(pitch_.tail_deg)});
    loads.add(tail_rotor.hub_m, tail_.thrust_n * right_axis);
    turning_s_ += step_s;
}

void Helicopter::add_airframe(double air_kg_m3, Loads& loads) const {
    const dvec3 through_air_m_s = body_.velocity_at(dvec3{0.0}) + main_.inflow_m_s * up_axis;
    loads.force_n -= 0.5 * air_kg_m3 * drag_areas_m2 * glm::abs(through_air_m_s) * through_air_m_s;
    for (const Surface& surface : {tailplane, fin})
        loads.add(surface.at_m, force_on(surface, body_.velocity_at(surface.at_m), air_kg_m3));
}

void Helicopter::add_ground(double clearance_m, Loads& loads) {
    constexpr double out_of_reach_m = 30.0;
    if (clearance_m > out_of_reach_m) return;
    for (std::size_t i = 0; i < gear.size(); ++i) gear_[i].press(gear[i], {}, body_, world_.terrain(), loads);
    for (std::size_t i = 0; i < hull.size(); ++i) {
        hull_[i].press(hull[i], {}, body_, world_.terrain(), loads);
        wrecked_ = wrecked_ || (i >= harmless_points && hull_[i].sunk_m > 0.0);
    }
    if (wrecked_) main_ = tail_ = {};
}

bool Helicopter::on_ground() const {
    return std::ranges::any_of(gear_, [](const Contact& contact) { return contact.sunk_m > 0.0; });
}

std::vector<Reading> Helicopter::readings() const {
    const double power_w = std::max(main_.power_w + tail_.power_w + losses_w, 0.0);
    return {{"power_kw", wrecked_ ? 0.0 : power_w / 1000.0},
            {"rotor_rpm", wrecked_ ? 0.0 : main_rotor.speed_rad_s / rpm},
            {"collective_deg", pitch_.collective_deg}};
}

Viewpoints Helicopter::viewpoints() const {
    return {.pilot = {helicopter_pilot_eye_m, to_rotation({.pitch_deg = -3.0})},
            .chase_m = {0.0, -19.0, 4.2},
            .chase_pitch_deg = -4.0};
}

Node Helicopter::figure(SeenFrom from) const {
    const glm::dquat disc = to_rotation(
        {.pitch_deg = -glm::degrees(flap_rad_.y + shaft_tilt_rad), .roll_deg = glm::degrees(flap_rad_.x)});
    return helicopter_figure(
        {.main_hub = {main_rotor.hub_m,
                      disc * glm::angleAxis(0.6 + main_rotor.speed_rad_s * turning_s_, up_axis)},
         .tail_hub = {tail_rotor.hub_m,
                      glm::angleAxis(1.0 + tail_rotor.speed_rad_s * turning_s_, right_axis)},
         .turning = !wrecked_,
         .from = from});
}

}  // namespace eyepoint
