#include "vehicles/helicopter/stability_assist.h"

#include <algorithm>
#include <utility>

namespace eyepoint {
namespace {

constexpr double idle_collective_deg = 4.0;
constexpr double steepest_lean_deg = 16.0;

// The rise over run that would clear the ground along the next several seconds of travel.
double gradient_ahead(const FlightSense& sense, double keep_clear_m) {
    const dvec3& position_m = sense.body.pose.position_m;
    const dvec2 travel_m_s{sense.body.velocity_m_s};
    const double wheels_m = sense.terrain.height_m(Place{position_m}) + sense.clearance_m;
    const dvec2 to_tip_m = 5.0 * glm::normalize(travel_m_s);
    double gradient = -infinity;
    for (const double ahead_s : {1.0, 1.7, 2.5, 3.4, 4.5, 7.0, 11.0})
        for (const double side : {-1.0, 1.0}) {
            const Place tip =
                Place{position_m} + travel_m_s * ahead_s + to_tip_m + side * dvec2{to_tip_m.y, -to_tip_m.x};
            const double rise_m = sense.terrain.height_m(tip) + keep_clear_m - wheels_m;
            gradient = std::max(gradient, rise_m / (glm::length(travel_m_s) * ahead_s));
        }
    return gradient;
}

}  // namespace

StabilityAssist::StabilityAssist(const Trim& hover, bool airborne)
    : attitude_{hover.pitch},
      hover_collective_deg_{hover.pitch.collective_deg},
      collective_deg_{airborne ? hover_collective_deg_ : idle_collective_deg},
      hover_lean_deg_{lean_of(hover.attitude)} {}

void StabilityAssist::take_over(const Trim& flight) {
    attitude_.take_over(flight.pitch);
    collective_deg_ = flight.pitch.collective_deg;
    lean_deg_ = lean_of(flight.attitude);
}

// Low and slow it holds its height above the ground, as a pilot in a hover does, and otherwise above the sea.
double StabilityAssist::climb_to_hold_m_s(const FlightSense& sense) {
    constexpr double let_go_m =
        3.0;  // as when it has climbed over rising ground, or has passed a cliff's edge
    const double height_m = sense.body.pose.position_m.z;
    const double ground_m = height_m - sense.clearance_m;
    const double hovering =
        ease(40.0, 25.0, sense.clearance_m) * ease(12.0, 7.0, glm::length(dvec2{sense.body.velocity_m_s}));
    const double ground_rise_m = hovering * (ground_m - std::exchange(last_ground_m_, ground_m));
    if (held_height_m_ && std::abs(*held_height_m_ + ground_rise_m - height_m) < let_go_m) {
        *held_height_m_ += ground_rise_m;
        return std::clamp(ground_rise_m / step_s, -1.5, 1.5) +
               std::clamp(0.9 * (*held_height_m_ - height_m), -1.0, 1.0);
    }
    held_height_m_.reset();
    if (std::abs(sense.body.velocity_m_s.z) < 0.3) held_height_m_ = height_m;
    return 0.0;
}

// With no engine, the collective governs the rotor. Its speed answers only over several seconds, so a law
// that summed the error, as the one for the climb does, would make the glide surge.
double StabilityAssist::gliding_collective_deg(const FlightSense& sense) {
    const double glide_deg = glm::mix(idle_collective_deg, hover_collective_deg_, 0.15);
    collective_deg_ = toward_at_rate(collective_deg_, glide_deg, 8.0);
    return collective_deg_ + 22.0 * (sense.rotor_share - 1.0);
}

double StabilityAssist::collective_deg(const Controls& controls, double least_climb_m_s,
                                       const FlightSense& sense) {
    double climb_m_s = (controls.collective - 0.5) * 12.0;
    const bool holding = std::abs(climb_m_s) < 0.05 && !sense.on_ground;
    if (!holding) held_height_m_.reset();
    if (holding) climb_m_s = climb_to_hold_m_s(sense);
    if (sense.on_ground && (climb_m_s <= 0.0 || sense.starting))
        return collective_deg_ = toward_at_rate(collective_deg_, idle_collective_deg, 6.0);
    if (sense.on_ground && collective_deg_ < hover_collective_deg_ - 2.3)
        return collective_deg_ += 10.0 * step_s;

    // In thin air the tail rotor runs out of pitch, and at low speed a fast descent would enter the vortex
    // ring.
    climb_m_s = std::min(climb_m_s, std::max(1.5 * (28.0 - steady_tail_deg_), -1.0));
    climb_m_s = std::max(climb_m_s, -2.5 - 3.5 * ease(7.0, 14.0, sense.airspeed_m_s));
    double error_m_s =
        std::clamp(std::max(climb_m_s, least_climb_m_s) - sense.body.velocity_m_s.z, -2.2, 2.2);
    // The rotor's speed comes before the climb, until it is spent to cushion a landing with no engine.
    const bool cushioning =
        controls.engine_failure > 0.0 && sense.clearance_m < -1.5 * sense.body.velocity_m_s.z;
    if (!cushioning && controls.engine_failure > 0.9) return gliding_collective_deg(sense);
    if (!cushioning) error_m_s = std::min(error_m_s, 70.0 * (sense.rotor_share - 0.975));
    collective_deg_ = std::clamp(collective_deg_ + (cushioning ? 2.0 : 0.7) * error_m_s * step_s,
                                 idle_collective_deg, 18.0);
    return collective_deg_ + 1.1 * error_m_s;
}

dvec2 StabilityAssist::lean_for_speed(dvec2 wanted_m_s, dvec2 speed_m_s, double heading_deg,
                                      const FlightSense& sense) {
    const Place place{sense.body.pose.position_m};
    const bool hovering = !sense.on_ground && glm::length(wanted_m_s) < 0.1 && glm::length(speed_m_s) < 2.0;
    if (!hovering)
        held_place_.reset();
    else if (!held_place_ && glm::length(speed_m_s) < 0.5)
        held_place_ = place;
    if (held_place_)
        wanted_m_s = glm::clamp(0.3 * across_and_along(*held_place_ - place, heading_deg), -1.0, 1.0);

    const dvec2 error_m_s = wanted_m_s - speed_m_s;
    if (hovering) hover_lean_deg_ = glm::clamp(hover_lean_deg_ + 0.5 * error_m_s * step_s, -15.0, 15.0);
    return hover_lean_deg_ +
           glm::clamp((hovering ? 4.5 : 3.2) * error_m_s, -steepest_lean_deg, steepest_lean_deg) *
               (0.25 + 0.75 * ease(0.0, 3.0, sense.clearance_m));
}

AttitudeRequest StabilityAssist::hold_position(const Controls& controls, double heading_deg,
                                               const FlightSense& sense) {
    const dvec2 speed_m_s = across_and_along(sense.body.velocity_m_s, heading_deg);

    // It slows its descent as the ground nears. Under way it climbs over rising ground, and slows if that is
    // steep.
    const double ground_speed_m_s = glm::length(speed_m_s);
    const double keep_clear_m = 5.0 * ease(2.0, 8.0, ground_speed_m_s);
    if (--steps_to_look_ < 0) {
        steps_to_look_ = steps_per_second / 10;
        gradient_ = ground_speed_m_s > 0.5 ? gradient_ahead(sense, keep_clear_m) : -infinity;
        // Over broken ground it is slow to speed up again, or it would dive at each dip.
        steepest_lately_ = std::max(gradient_, 0.985 * steepest_lately_);
    }
    const double least_climb_m_s = std::clamp(std::max(gradient_ * std::max(ground_speed_m_s, 1.0),
                                                       -0.4 - 0.5 * (sense.clearance_m - keep_clear_m)),
                                              -10.0, 8.0);
    const double safe_speed_m_s =
        (0.5 + 3.0 * ease(0.975, 0.997, sense.rotor_share)) / std::max(steepest_lately_, 0.01);

    // In a hover, sideways cyclic slides; at speed, it banks into a turn. The nose comes round no sooner than
    // the bank can build, or it would skid.
    const double cruising = ease(6.0, 16.0, speed_m_s.y);
    const double most_turn_deg_s = std::min(40.0, 290.0 / std::max(speed_m_s.y, 1.0));
    const double turn = std::clamp(controls.pedal + cruising * controls.cyclic_right, -1.0, 1.0);
    turn_deg_s_ =
        toward_at_rate(turn_deg_s_, most_turn_deg_s * turn, most_turn_deg_s * glm::mix(4.0, 1.0, cruising));

    const dvec2 wanted_m_s{
        9.0 * controls.cyclic_right * (1.0 - cruising),
        controls.cyclic_forward * (controls.cyclic_forward > 0.0 ? fastest_assisted_m_s : 10.0)};
    dvec2 lean_deg = lean_for_speed(glm::clamp(wanted_m_s, -safe_speed_m_s, safe_speed_m_s), speed_m_s,
                                    heading_deg, sense);
    lean_deg.x +=
        glm::degrees(std::atan(speed_m_s.y * glm::radians(turn_deg_s_) / gravity_m_s2(Body::earth)));
    return {lean_deg, turn_deg_s_, collective_deg(controls, least_climb_m_s, sense)};
}

BladePitch StabilityAssist::step(const Controls& controls, Assist assist, const FlightSense& sense) {
    BladePitch pitch = BladePitch::of(controls);
    const dvec3 spin_deg_s = glm::degrees(sense.body.spin_rad_s);
    if (assist == Assist::rate) {
        pitch.cyclic_deg -= dvec2{0.12, 0.45} * dvec2{spin_deg_s.y, -spin_deg_s.x};
        pitch.tail_deg -= 0.4 * spin_deg_s.z;
    }
    if (assist != Assist::position) {
        collective_deg_ = pitch.collective_deg;  // so that it can take over smoothly
        held_height_m_.reset();
    }
    if (assist == Assist::off || assist == Assist::rate) {
        held_heading_deg_.reset();
        return BladePitch::of(pitch.controls());
    }

    const Attitude attitude = to_attitude(sense.body.pose.rotation);
    AttitudeRequest request = assist == Assist::position
                                  ? hold_position(controls, attitude.heading_deg, sense)
                                  : AttitudeRequest{hover_lean_deg_ + dvec2{35.0 * controls.cyclic_right,
                                                                            25.0 * controls.cyclic_forward},
                                                    40.0 * controls.pedal, pitch.collective_deg};
    request.lean_deg =
        lean_deg_ = {toward_at_rate(lean_deg_.x, std::clamp(request.lean_deg.x, -38.0, 38.0), 40.0),
                     toward_at_rate(lean_deg_.y, request.lean_deg.y, 22.0)};
    if (sense.on_ground || request.turn_deg_s != 0.0 || !held_heading_deg_)
        held_heading_deg_ = attitude.heading_deg;
    request.turn_deg_s +=
        0.5 * std::clamp(wrap_signed_deg(*held_heading_deg_ - attitude.heading_deg), -10.0, 10.0);

    pitch = attitude_.step(request, sense.body, attitude, sense.on_ground);
    steady_tail_deg_ += (pitch.tail_deg - steady_tail_deg_) * step_s;  // over about a second
    return BladePitch::of(pitch.controls());
}

}  // namespace eyepoint
