#include "app/window/hands.h"

#include "vehicles/helicopter/stability_assist.h"
#include "vehicles/lander/descent_assist.h"

namespace eyepoint {

Controls Hands::step_lander(const KeyAxes& keys, const ControlMapping& mapping, Assist assist,
                            const Vehicle& lander, const LanderSpec& spec) {
    const bool sets_climb = assist == Assist::position;
    double& throttle = controls_.throttle;
    // It takes over as the lander is: at its rate of descent, or at the thrust of a hover.
    if (std::exchange(sets_climb_, sets_climb) != sets_climb)
        throttle = lander.on_ground() ? 0.0
                   : sets_climb       ? lever_for_climb(lander.body().velocity_m_s.z)
                                      : lander.telemetry().mass_kg * gravity_m_s2(Body::moon) / spec.thrust_n;
    const std::optional<CollectiveAxis> axis = mapping.collective();
    const double push = keys.climb == 0.0 && axis && axis->sprung ? 2.0 * axis->place - 1.0 : keys.climb;
    if (keys.climb == 0.0 && axis && !axis->sprung) {
        throttle = axis->place;
    } else if (!sets_climb) {
        throttle = saturate(throttle + 0.15 * push * step_s);
    } else if (lander.on_ground()) {
        throttle = push > 0.0 ? lever_for_climb(1.0) : 0.0;
    } else {
        const double climb_m_s = throttle > 0.0 ? climb_of_lever_m_s(throttle) : -0.5;
        throttle = lever_for_climb(climb_m_s + push * (1.0 + 0.25 * std::abs(climb_m_s)) * step_s);
    }
    const Controls sticks = mapping.applied_to(
        {.cyclic_forward = keys.forward, .cyclic_right = keys.slide, .pedal = keys.turn}, keys.held());
    // With the bare thrusters a key is a switch. Otherwise it is a hand that moves the stick.
    const double per_s = assist == Assist::off ? infinity : 4.0;
    controls_.stick_forward = toward_at_rate(controls_.stick_forward, sticks.cyclic_forward, per_s);
    controls_.stick_right = toward_at_rate(controls_.stick_right, sticks.cyclic_right, per_s);
    controls_.yaw = toward_at_rate(controls_.yaw, sticks.pedal, per_s);
    return controls_;
}

Controls Hands::step(const KeyAxes& keys, const ControlMapping& mapping, Assist assist,
                     const Vehicle& vehicle) {
    const auto move = [](double& control, double to, double per_s) {
        control = toward_at_rate(control, to, per_s);
    };
    controls_.collective = lever_.step(keys.climb, mapping.collective(), assist, vehicle);
    double middle_pedal = 0.0;
    if (assist == Assist::position) {
        // Speed builds up slowly, and a released key brakes at once. Under way, it builds on the speed that
        // there is.
        const double ahead =
            vehicle.body().to_body(vehicle.body().velocity_m_s).y / fastest_assisted_m_s - trimmer.rest().y;
        if (keys.forward > 0.0)
            controls_.cyclic_forward = std::max(controls_.cyclic_forward, std::min(ahead, 1.0));
        const bool building = keys.forward != 0.0 && keys.forward * controls_.cyclic_forward >= 0.0;
        move(controls_.cyclic_forward, keys.forward,
             building && controls_.cyclic_forward > 0.06 ? 0.04 : 2.0);
        move(controls_.cyclic_right, keys.slide, 2.5);
        move(controls_.pedal, keys.turn, 3.0);
    } else if (assist == Assist::attitude) {
        move(controls_.cyclic_forward, 0.45 * keys.forward, 1.5);
        move(controls_.cyclic_right, 0.45 * keys.slide, 1.5);
        move(controls_.pedal, keys.turn, 3.0);
    } else {
        // The stick and pedals spring back to about where a hover needs them.
        move(controls_.cyclic_forward, 0.25 * keys.forward, 1.0);
        move(controls_.cyclic_right, 0.15 * keys.slide, 1.0);
        middle_pedal = std::max(0.42 - 1.85 * controls_.collective, -1.0);
        move(controls_.pedal, 0.35 * keys.turn + middle_pedal, 1.5);
        controls_.pedal = std::max(controls_.pedal, -1.0);
    }
    controls_.throttle = keys.forward;
    controls_.steer = std::clamp(keys.turn + keys.slide, -1.0, 1.0);
    controls_.brake = keys.climb != 0.0 ? 1.0 : 0.0;
    Controls given = mapping.applied_to(controls_, keys.held());
    given.collective = controls_.collective;
    return trimmer.step(given, keys.trim, given.pedal == controls_.pedal ? middle_pedal : 0.0);
}

}  // namespace eyepoint
