#include "vehicles/stability_assist.h"

namespace eyepoint {
namespace {

constexpr double idle_collective_deg = 4.0;
constexpr double hover_collective_deg = 11.8;
constexpr double light_collective_deg = 9.5;  // about to lift
constexpr double steepest_lean_deg = 16.0;

// The rise over run that would clear the ground along the next several seconds of travel.
double gradient_ahead(const FlightSense& sense, double keep_clear_m) {
    const dvec3& position_m = sense.body.pose.position_m;
    const dvec2 travel_m_s{sense.body.velocity_m_s};
    const double wheels_m = sense.terrain.height_m(Place{position_m}) + sense.clearance_m;
    double gradient = -infinity;
    for (const double ahead_s : {1.0, 2.5, 4.5, 7.0}) {
        const double rise_m =
            sense.terrain.height_m(Place{position_m} + travel_m_s * ahead_s) + keep_clear_m - wheels_m;
        gradient = std::max(gradient, rise_m / (glm::length(travel_m_s) * ahead_s + 1e-6));
    }
    return gradient;
}

}  // namespace

BladePitch BladePitch::of(const Controls& controls) {
    return {glm::mix(4.0, 21.0, controls.collective),
            {10.0 * controls.cyclic_right, 12.0 * controls.cyclic_forward},
            15.0 * (1.0 - controls.pedal)};
}

BladePitch BladePitch::within_travel() const {
    return {std::clamp(collective_deg, 4.0, 21.0),
            glm::clamp(cyclic_deg, dvec2{-10.0, -12.0}, dvec2{10.0, 12.0}), std::clamp(tail_deg, 0.0, 30.0)};
}

StabilityAssist::StabilityAssist(bool airborne)
    : trim_{.collective_deg = airborne ? hover_collective_deg : idle_collective_deg, .tail_deg = 0.0} {}

double StabilityAssist::collective_deg(double lever, double least_climb_m_s, bool on_ground,
                                       double climb_now_m_s) {
    double climb_m_s = (lever - 0.5) * 12.0;
    if (on_ground && climb_m_s <= 0.0)
        return trim_.collective_deg = toward_at_rate(trim_.collective_deg, idle_collective_deg, 6.0);
    if (on_ground && trim_.collective_deg < light_collective_deg)
        return trim_.collective_deg += 10.0 * step_s;

    // In thin air the tail rotor runs out of pitch first, and it climbs no faster than the tail can hold.
    climb_m_s = std::min(climb_m_s, std::max(1.5 * (28.0 - steady_tail_deg_), -1.0));
    const double error_m_s = std::clamp(std::max(climb_m_s, least_climb_m_s) - climb_now_m_s, -2.2, 2.2);
    trim_.collective_deg =
        std::clamp(trim_.collective_deg + 0.7 * error_m_s * step_s, idle_collective_deg, 18.0);
    return trim_.collective_deg + 1.1 * error_m_s;
}

BladePitch StabilityAssist::step(const Controls& controls, const FlightSense& sense) {
    const RigidBody& body = sense.body;
    const Attitude attitude = to_attitude(body.pose.rotation);
    const dvec2 travel_m_s{body.velocity_m_s};
    const dvec2 speed_m_s{glm::dot(travel_m_s, toward(attitude.heading_deg + 90.0)),
                          glm::dot(travel_m_s, toward(attitude.heading_deg))};

    // It slows its descent as the ground nears. Under way it climbs over rising ground, and slows if that is
    // steep.
    const double ground_speed_m_s = glm::length(travel_m_s);
    const double keep_clear_m = 5.0 * ease(2.0, 8.0, ground_speed_m_s);
    const double gradient = ground_speed_m_s > 1.5 ? gradient_ahead(sense, keep_clear_m) : -infinity;
    const double least_climb_m_s = std::clamp(
        std::max(gradient * std::max(ground_speed_m_s, 1.0), -0.4 - 0.5 * (sense.clearance_m - keep_clear_m)),
        -10.0, 8.0);
    const double safe_speed_m_s = 3.5 / std::max(gradient, 0.01);
    BladePitch pitch{.collective_deg = collective_deg(controls.collective, least_climb_m_s, sense.on_ground,
                                                      body.velocity_m_s.z)};
    const double flying =
        sense.on_ground ? ease(light_collective_deg - 2.0, hover_collective_deg, pitch.collective_deg) : 1.0;

    // In a hover, sideways cyclic slides; at speed, it banks into a turn.
    const double cruising = ease(6.0, 16.0, speed_m_s.y);
    const double most_turn_deg_s = std::min(40.0, 290.0 / std::max(speed_m_s.y, 1.0));
    const double turn = std::clamp(controls.pedal + cruising * controls.cyclic_right, -1.0, 1.0);
    // The nose comes round no sooner than the bank can build, or it would skid.
    turn_deg_s_ = toward_at_rate(turn_deg_s_, flying * most_turn_deg_s * turn,
                                 most_turn_deg_s * glm::mix(4.0, 1.0, cruising));
    const dvec2 wanted_m_s{9.0 * controls.cyclic_right * (1.0 - cruising),
                           controls.cyclic_forward * (controls.cyclic_forward > 0.0 ? 45.0 : 10.0)};

    const dvec2 error_m_s = glm::clamp(wanted_m_s, -safe_speed_m_s, safe_speed_m_s) - speed_m_s;
    if (!sense.on_ground && glm::length(speed_m_s) < 2.0 && glm::length(wanted_m_s) < 0.1)
        hover_lean_deg_ = glm::clamp(hover_lean_deg_ + 0.35 * error_m_s * step_s, -10.0, 10.0);
    dvec2 lean_deg = hover_lean_deg_ + glm::clamp(3.2 * error_m_s, -steepest_lean_deg, steepest_lean_deg) *
                                           (0.25 + 0.75 * ease(0.0, 3.0, sense.clearance_m));
    lean_deg.x +=
        glm::degrees(std::atan(speed_m_s.y * glm::radians(turn_deg_s_) / gravity_m_s2(Body::earth)));
    lean_deg_ = {toward_at_rate(lean_deg_.x, std::clamp(lean_deg.x, -35.0, 35.0), 40.0),
                 toward_at_rate(lean_deg_.y, lean_deg.y, 22.0)};

    const dvec2 error_deg = lean_deg_ - dvec2{attitude.roll_deg, -attitude.pitch_deg};
    if (sense.on_ground || turn_deg_s_ != 0.0 || !held_heading_deg_) held_heading_deg_ = attitude.heading_deg;
    const double back_deg_s =
        0.5 * std::clamp(wrap_signed_deg(*held_heading_deg_ - attitude.heading_deg), -10.0, 10.0);
    const dvec3 spin_deg_s =
        glm::degrees(body.spin_rad_s) + body.to_body((turn_deg_s_ + back_deg_s) * up_axis);
    if (!sense.on_ground)
        trim_.cyclic_deg = glm::clamp(trim_.cyclic_deg + dvec2{0.3, 0.5} * error_deg * step_s, -9.0, 9.0);
    pitch.cyclic_deg = flying * (trim_.cyclic_deg + dvec2{0.4, 0.9} * error_deg -
                                 dvec2{0.1, 0.5} * dvec2{spin_deg_s.y, -spin_deg_s.x});

    // More collective takes more torque, which the tail meets before the nose can swing.
    if (!sense.on_ground)
        trim_.tail_deg = std::clamp(trim_.tail_deg - 0.8 * spin_deg_s.z * step_s, -15.0, 10.0);
    pitch.tail_deg = flying * trim_.tail_deg + 20.0 + 1.45 * (pitch.collective_deg - hover_collective_deg) -
                     0.7 * spin_deg_s.z;
    steady_tail_deg_ += (pitch.tail_deg - steady_tail_deg_) * step_s;  // over about a second
    return pitch.within_travel();
}

}  // namespace eyepoint
