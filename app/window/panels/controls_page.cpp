#include "app/window/panels/controls_page.h"

#include <fmt/format.h>

#include "app/window/input/devices.h"
#include "app/window/input/key_names.h"
#include "app/window/widgets/widgets.h"

namespace eyepoint {
namespace {

// True if it is bound.
bool offer_binding(std::string_view name, Binding& binding, ControlMapping& mapping) {
    const bool listening = mapping.listening_for() == &binding;
    if (button(listening ? "move it now" : label_of(name), {"Click, then move the axis to bind to it"},
               116.0f))
        listening ? mapping.stop_listening() : mapping.listen_for(binding);
    ImGui::SameLine();
    if (binding.device.empty()) {
        plain_text("not bound", ink::faint);
        return false;
    }
    if (button("×", {"Unbind"})) binding = {};
    ImGui::SameLine();
    const bool present = binding.device == WindowDevices::mouse ||
                         std::ranges::count(mapping.devices(), binding.device, &DeviceState::name) > 0;
    plain_text(fmt::format("{}{} of {}", present ? "" : "unplugged: ", binding.index, binding.device));
    return true;
}

void shape_controls(Binding& binding, double value) {
    toggle("Invert", binding.inverted, {"Turn the axis end for end"});
    ImGui::PushItemWidth(76.0f);
    ImGui::SameLine();
    bare_slider("##dead", binding.dead_zone, {0.0, 0.9, "dead %.2f"});
    tooltip({"The share of its travel, about the middle, that does nothing"});
    ImGui::SameLine();
    bare_slider("##curve", binding.curve, {0.0, 1.0, "curve %.1f"});
    tooltip({"0 is a straight line; 1 is gentlest near the middle"});
    ImGui::PopItemWidth();
    ImGui::SameLine();
    ImGui::Text("%+.2f", value);
}

// As in "button 3", or "hat 1 up".
std::string button_name(const Binding& binding, std::span<const DeviceState> devices) {
    const auto device = std::ranges::find(devices, binding.device, &DeviceState::name);
    const std::size_t first_of_hats =
        device == devices.end() ? binding.index + 1 : device->buttons.size() - 4 * device->hats;
    if (binding.index < first_of_hats) return fmt::format("button {}", binding.index);
    const std::size_t way = binding.index - first_of_hats;
    return fmt::format("hat {} {}", way / 4 + 1, std::array{"up", "right", "down", "left"}.at(way % 4));
}

void offer_action(Action action, ControlMapping& mapping, std::optional<Action>& awaiting_key) {
    const ActionInfo& info = info_of(action);
    Binding& bound = mapping.bindings.button_for(action);
    const bool listening = mapping.listening_for() == &bound;
    ImGui::PushID(&bound);
    ImGui::AlignTextToFramePadding();
    const std::string keys{mapping.bindings.keys_for(action)};
    plain_text(label_of(info.name), keys.empty() ? ink::amber : ink::text);
    tooltip({info.help});
    ImGui::SameLine(116.0f);
    if (button((awaiting_key == action ? "press it" : key_label(mapping.bindings, action)) + "###key",
               {"Click, then press the key for this. Any other action loses it",
                keys.empty() ? "It has no key" : "In place of: " + keys},
               82.0f))
        awaiting_key = awaiting_key == action ? std::nullopt : std::optional{action};
    ImGui::SameLine();
    const bool unbound = bound.device.empty();
    if (button((listening ? "press it"
                : unbound ? "-"
                          : button_name(bound, mapping.devices())) +
                   "###button",
               {unbound ? "Click, then press the button or push the hat for this" : "Click to unbind it",
                bound.device},
               ImGui::GetContentRegionAvail().x)) {
        bound = {};
        listening || !unbound ? mapping.stop_listening() : mapping.listen_for(bound);
    }
    ImGui::PopID();
}

}  // namespace

void draw_controls_page(ControlMapping& mapping, std::optional<Action>& awaiting_key) {
    begin_side_window("Controls", true);
    heading("Joysticks, gamepads and the mouse");
    auto& axes = mapping.bindings.axes;
    if (bool by_mouse = axes[2].device == WindowDevices::mouse;
        toggle("The mouse is the stick", by_mouse,
               {"Its place in the window works the cyclic, or the steering"}))
        for (std::size_t i = 0; i < axes.size(); ++i) {
            const std::string_view name = control_axes[i].name;
            const bool upright = name == "cyclic_forward";
            if (upright || name == "cyclic_right" || name == "steer")
                axes[i] = by_mouse ? Binding{std::string{WindowDevices::mouse}, upright ? 1U : 0U, upright,
                                             0.06, 0.6}
                                   : Binding{};
        }
    ImGui::TextWrapped("Click a control, then move its axis up, forward or right. A gamepad works as it is.");

    heading("Axes");
    const Controls now = mapping.applied_to({});
    for (std::size_t i = 0; i < axes.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (offer_binding(control_axes[i].name, axes[i], mapping))
            shape_controls(axes[i], now.*control_axes[i].member);
        ImGui::PopID();
    }
    for (std::size_t i = 0; i < action_table.size(); ++i)
        if (mapping.bindings.keys_for(Action{i}).empty())
            plain_text(label_of(action_table.at(i).name) + " now has no key", ink::amber);
    for (const std::string_view group : {"Move", "Trim", "View", "Vehicle", "Run", "Pages"}) {
        heading(group);
        for (std::size_t i = 0; i < action_table.size(); ++i)
            if (action_table.at(i).group == group) offer_action(Action{i}, mapping, awaiting_key);
    }
    if (!mapping.bindings.keys.empty() &&
        button("Put the usual keys back", {"Buttons and axes stay as they are"}))
        mapping.bindings.keys.clear();
    heading("Plugged in");
    for (const DeviceState& device : mapping.devices())
        if (device.name != WindowDevices::mouse) plain_text(device.name);
    if (std::ranges::count(mapping.devices(), WindowDevices::mouse, &DeviceState::name) ==
        std::ssize(mapping.devices()))
        plain_text("No joystick or gamepad", ink::faint);
    ImGui::End();
}

}  // namespace eyepoint
