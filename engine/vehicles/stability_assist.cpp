#include "vehicles/stability_assist.h"

namespace eyepoint {
namespace {

constexpr double idle_collective_deg = 4.0;
constexpr double hover_collective_deg = 11.8;
constexpr double light_collective_deg = 9.5;  // about to lift
constexpr double steepest_lean_deg = 16.0;

double toward_at_rate(double value, double target, double per_s) {
    return value + std::clamp(target - value, -per_s * step_s, per_s * step_s);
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

double StabilityAssist::collective_deg(double lever, const FlightSense& sense) {
    double climb_m_s = (lever - 0.5) * 12.0;
    if (sense.on_ground && climb_m_s <= 0.0)
        return trim_.collective_deg = toward_at_rate(trim_.collective_deg, idle_collective_deg, 6.0);
    if (sense.on_ground && trim_.collective_deg < light_collective_deg)
        return trim_.collective_deg += 10.0 * step_s;

    // It slows its descent as the ground nears, and at speed it keeps clear of ground that rises ahead.
    const dvec2 travel_m_s{sense.body.velocity_m_s};
    const double keep_clear_m = 5.0 * ease(2.0, 8.0, glm::length(travel_m_s));
    climb_m_s = std::max(climb_m_s, std::min(glm::dot(sense.ground_slope, travel_m_s) - 0.4 -
                                                 0.5 * (sense.clearance_m - keep_clear_m),
                                             10.0));
    const double error_m_s = std::clamp(climb_m_s - sense.body.velocity_m_s.z, -2.2, 2.2);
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
    BladePitch pitch{.collective_deg = collective_deg(controls.collective, sense)};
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

    const dvec2 error_m_s = wanted_m_s - speed_m_s;
    if (!sense.on_ground && glm::length(speed_m_s) < 2.0 && glm::length(wanted_m_s) < 0.1)
        hover_lean_deg_ = glm::clamp(hover_lean_deg_ + 0.35 * error_m_s * step_s, -10.0, 10.0);
    dvec2 lean_deg = hover_lean_deg_ + glm::clamp(3.2 * error_m_s, -steepest_lean_deg, steepest_lean_deg) *
                                           (0.25 + 0.75 * ease(0.0, 3.0, sense.clearance_m));
    lean_deg.x +=
        glm::degrees(std::atan(speed_m_s.y * glm::radians(turn_deg_s_) / gravity_m_s2(Body::earth)));
    lean_deg_ = {toward_at_rate(lean_deg_.x, std::clamp(lean_deg.x, -35.0, 35.0), 40.0),
                 toward_at_rate(lean_deg_.y, lean_deg.y, 22.0)};

    const dvec2 error_deg = lean_deg_ - dvec2{attitude.roll_deg, -attitude.pitch_deg};
    const dvec3 spin_deg_s =
        glm::degrees(body.spin_rad_s + body.to_body(glm::radians(turn_deg_s_) * up_axis));
    if (!sense.on_ground)
        trim_.cyclic_deg = glm::clamp(trim_.cyclic_deg + dvec2{0.3, 0.5} * error_deg * step_s, -9.0, 9.0);
    pitch.cyclic_deg = flying * (trim_.cyclic_deg + dvec2{0.4, 0.9} * error_deg -
                                 dvec2{0.1, 0.5} * dvec2{spin_deg_s.y, -spin_deg_s.x});

    // More collective takes more torque, which the tail meets before the nose can swing.
    if (!sense.on_ground)
        trim_.tail_deg = std::clamp(trim_.tail_deg - 0.8 * spin_deg_s.z * step_s, -15.0, 10.0);
    pitch.tail_deg = flying * trim_.tail_deg + 20.0 + 1.45 * (pitch.collective_deg - hover_collective_deg) -
                     0.7 * spin_deg_s.z;
    return pitch.within_travel();
}

}  // namespace eyepoint
