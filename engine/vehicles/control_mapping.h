// From the axes and buttons of any number of devices, to the controls. It knows nothing of any window system.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "vehicles/actions.h"
#include "vehicles/vehicle.h"

namespace eyepoint {

struct DeviceState {
    std::string name;         // like devices are told apart by a number after it
    std::vector<float> axes;  // from -1 to 1
    std::vector<bool> buttons;
    bool gamepad = false;  // its axes are left x and y, right x and y, and the two triggers
    std::size_t hats = 0;  // each is four of the last buttons: up, right, down and left
};

class InputDevices {
public:
    virtual ~InputDevices() = default;
    // Those that are plugged in now.
    [[nodiscard]] virtual std::vector<DeviceState> poll() = 0;
};

struct ControlAxis {
    std::string_view name;
    double Controls::*member;
    bool lever;  // it runs from 0 to 1
    double rest;
};

inline constexpr std::array control_axes{ControlAxis{"collective", &Controls::collective, true, 0.5},
                                         ControlAxis{"cyclic_forward", &Controls::cyclic_forward, false, 0.0},
                                         ControlAxis{"cyclic_right", &Controls::cyclic_right, false, 0.0},
                                         ControlAxis{"pedal", &Controls::pedal, false, 0.0},
                                         ControlAxis{"throttle", &Controls::throttle, false, 0.0},
                                         ControlAxis{"steer", &Controls::steer, false, 0.0},
                                         ControlAxis{"brake", &Controls::brake, true, 0.0}};

enum class ButtonAction : std::size_t { view, pause, reset, lights };
inline constexpr std::array<std::string_view, 4> button_action_names{"view", "pause", "reset", "lights"};

struct Binding {
    std::string device;     // empty for none
    std::size_t index = 0;  // of the axis or button
    bool inverted = false;
    double dead_zone = 0.04;
    double curve = 0.0;  // 0 is a straight line, and 1 a cube

    [[nodiscard]] double shaped(double axis) const;
    bool operator==(const Binding&) const = default;
};

struct Bindings {
    std::array<Binding, control_axes.size()> axes;
    std::array<Binding, button_action_names.size()> buttons;
    std::array<Binding, action_table.size() - button_action_names.size()> more_buttons;
    std::map<Action, std::string> keys;  // in place of an action's usual ones, and in the same form

    [[nodiscard]] const Binding& button_for(Action action) const {
        const auto i = static_cast<std::size_t>(action);
        return i < buttons.size() ? buttons.at(i) : more_buttons.at(i - buttons.size());
    }
    [[nodiscard]] Binding& button_for(Action action) {
        return const_cast<Binding&>(std::as_const(*this).button_for(action));
    }
    [[nodiscard]] std::string_view keys_for(Action action) const {
        const auto own = keys.find(action);
        return own != keys.end() ? std::string_view{own->second} : info_of(action).keys;
    }
    // It becomes that action's only key, and no other action keeps it.
    void bind_key(Action action, std::string_view key);

    bool operator==(const Bindings&) const = default;
};

struct CollectiveAxis {
    double place = 0.0;   // from 0 to 1
    bool sprung = false;  // it is a gamepad's stick, which returns to the middle
};

// A gamepad serves for whatever is not bound.
class ControlMapping {
public:
    void update(InputDevices& devices);

    // Replaces each control that a device gives, unless a key is held for it. An axis whose device has
    // gone is centred.
    [[nodiscard]] Controls applied_to(Controls controls,
                                      const std::array<bool, control_axes.size()>& held_by_keys = {}) const;
    // Nothing unless a device that gives it is plugged in.
    [[nodiscard]] std::optional<CollectiveAxis> collective() const;
    [[nodiscard]] bool pressed(ButtonAction action) const { return pressed(static_cast<Action>(action)); }
    [[nodiscard]] bool pressed(Action action) const;
    [[nodiscard]] bool held(Action action) const;
    [[nodiscard]] std::span<const DeviceState> devices() const { return now_; }

    // The next axis to be moved far, or button to be pressed, is bound. The way that it was moved counts as
    // positive.
    void listen_for(Binding& binding);
    [[nodiscard]] const Binding* listening_for() const { return listening_; }
    void stop_listening() { listening_ = nullptr; }

    Bindings bindings;

private:
    void listen();
    [[nodiscard]] Binding button_in_use(Action action) const;

    std::vector<DeviceState> now_;
    std::vector<DeviceState> before_;
    std::vector<DeviceState> when_asked_;
    Binding* listening_ = nullptr;  // one of its own
};

}  // namespace eyepoint
