#include "app/window/keyboard.h"

namespace eyepoint {

KeyAxes KeyAxes::of(const Window& window) {
    const auto any = [&](std::initializer_list<int> keys) {
        return std::ranges::any_of(keys, [&](int key) { return window.held(key); }) ? 1.0 : 0.0;
    };
    return {.forward = any({GLFW_KEY_W, GLFW_KEY_UP}) - any({GLFW_KEY_S, GLFW_KEY_DOWN}),
            .turn = any({GLFW_KEY_D, GLFW_KEY_RIGHT}) - any({GLFW_KEY_A, GLFW_KEY_LEFT}),
            .slide = any({GLFW_KEY_E}) - any({GLFW_KEY_Q}),
            .climb = any({GLFW_KEY_SPACE, GLFW_KEY_PAGE_UP}) -
                     any({GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT, GLFW_KEY_PAGE_DOWN})};
}

Controls Hands::step(const KeyAxes& keys, const ControlMapping& mapping, Assist assist,
                     const Vehicle& vehicle) {
    const auto move = [](double& control, double to, double per_s) {
        control = toward_at_rate(control, to, per_s);
    };
    controls_.collective = lever_.step(keys.climb, mapping.collective(), assist, vehicle);
    if (assist == Assist::position) {
        // Speed builds up slowly, and a released key brakes at once.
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
        move(controls_.pedal, 0.35 * keys.turn + 0.4 - 1.6 * controls_.collective, 1.5);
        controls_.pedal = std::max(controls_.pedal, -1.0);
    }
    controls_.throttle = keys.forward;
    controls_.steer = std::clamp(keys.turn + keys.slide, -1.0, 1.0);
    controls_.brake = keys.climb != 0.0 ? 1.0 : 0.0;
    Controls given = mapping.applied_to(controls_, keys.held());
    given.collective = controls_.collective;
    return given;
}

}  // namespace eyepoint
