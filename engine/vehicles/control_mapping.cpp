#include "vehicles/control_mapping.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "core/text.h"

namespace eyepoint {
namespace {

const DeviceState* device_named(std::span<const DeviceState> devices, const std::string& name) {
    const auto found = std::ranges::find(devices, name, &DeviceState::name);
    return found == devices.end() ? nullptr : &*found;
}

Binding or_gamepad(const Binding& own, std::span<const DeviceState> devices, Binding usual) {
    const auto gamepad = std::ranges::find(devices, true, &DeviceState::gamepad);
    if (!own.device.empty() || gamepad == devices.end()) return own;
    usual.device = gamepad->name;
    return usual;
}

Binding axis_binding(const Bindings& bindings, std::size_t control, std::span<const DeviceState> devices) {
    constexpr std::array<std::pair<std::size_t, bool>, control_axes.size()> on_gamepad{
        {{1, true}, {3, true}, {2, false}, {0, false}, {1, true}, {2, false}, {4, false}}};
    const auto [index, inverted] = on_gamepad.at(control);
    return or_gamepad(bindings.axes.at(control), devices, {"", index, inverted, 0.12, 0.5});
}

std::optional<double> value_of(const ControlAxis& control, const Binding& binding,
                               std::span<const DeviceState> devices) {
    const DeviceState* device = device_named(devices, binding.device);
    if (device == nullptr || binding.index >= device->axes.size()) return std::nullopt;
    const double value = binding.shaped(device->axes[binding.index]);
    return control.lever ? 0.5 + 0.5 * value : value;
}

bool is_down(std::span<const DeviceState> devices, const Binding& binding) {
    const DeviceState* device = device_named(devices, binding.device);
    return device != nullptr && binding.index < device->buttons.size() && device->buttons[binding.index];
}

}  // namespace

double Binding::shaped(double axis) const {
    const double live = saturate((std::abs(axis) - dead_zone) / (1.0 - dead_zone));
    return std::isfinite(axis)
               ? std::copysign(glm::mix(live, live * live * live, curve), inverted ? -axis : axis)
               : 0.0;
}

void Bindings::bind_key(Action action, std::string_view key) {
    for (std::size_t i = 0; i < action_table.size(); ++i) {
        std::vector<std::string_view> kept = split(keys_for(Action{i}), ' ');
        if (std::erase_if(kept, [&](std::string_view own) { return lowercase(own) == lowercase(key); }) > 0)
            keys[Action{i}] = fmt::format("{}", fmt::join(kept, " "));
    }
    keys[action] = key;
}

void ControlMapping::update(InputDevices& devices) {
    before_ = std::exchange(now_, devices.poll());
    if (listening_ != nullptr) listen();
}

Controls ControlMapping::applied_to(Controls controls,
                                    const std::array<bool, control_axes.size()>& held_by_keys) const {
    for (std::size_t i = 0; i < control_axes.size(); ++i) {
        const Binding binding = axis_binding(bindings, i, now_);
        if (binding.device.empty() || held_by_keys[i]) continue;
        controls.*control_axes[i].member =
            value_of(control_axes[i], binding, now_).value_or(control_axes[i].rest);
    }
    return controls;
}

std::optional<CollectiveAxis> ControlMapping::collective() const {
    static_assert(control_axes[0].name == "collective");
    const std::optional<double> place = value_of(control_axes[0], axis_binding(bindings, 0, now_), now_);
    if (!place) return std::nullopt;
    return CollectiveAxis{*place, bindings.axes[0].device.empty()};
}

// A gamepad's button gives up its usual job once it is bound to another.
Binding ControlMapping::button_in_use(Action action) const {
    const Binding& own = bindings.button_for(action);
    const int usual = info_of(action).gamepad_button;
    if (usual < 0 || !own.device.empty()) return own;
    Binding lent = or_gamepad(own, now_, {"", static_cast<std::size_t>(usual)});
    const auto is_it = [&](const Binding& other) {
        return other.device == lent.device && other.index == lent.index;
    };
    return std::ranges::any_of(bindings.buttons, is_it) || std::ranges::any_of(bindings.more_buttons, is_it)
               ? own
               : lent;
}

bool ControlMapping::held(Action action) const { return is_down(now_, button_in_use(action)); }

bool ControlMapping::pressed(Action action) const {
    return held(action) && !is_down(before_, button_in_use(action));
}

void ControlMapping::listen_for(Binding& binding) {
    listening_ = &binding;
    when_asked_ = now_;
}

void ControlMapping::listen() {
    const bool for_button =
        std::ranges::none_of(bindings.axes, [&](const Binding& binding) { return &binding == listening_; });
    for (const DeviceState& device : now_) {
        const DeviceState* asked = device_named(when_asked_, device.name);
        if (asked == nullptr) {
            when_asked_.push_back(device);
            continue;
        }
        for (std::size_t i = 0;
             i < (for_button ? device.buttons.size() : std::min(device.axes.size(), asked->axes.size()));
             ++i) {
            const float moved = for_button ? 0.0f : device.axes[i] - asked->axes[i];
            if (for_button ? !device.buttons[i] || is_down(before_, {device.name, i})
                           : std::abs(moved) < 0.6f)
                continue;
            *listening_ = {device.name, i, moved < 0.0f, listening_->dead_zone, listening_->curve};
            before_ = now_;  // the press that binds a button does not work it
            return stop_listening();
        }
    }
}

}  // namespace eyepoint
