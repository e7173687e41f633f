#include "app/window/panels/controls_page.h"

#include <fmt/format.h>

#include "app/window/input/devices.h"
#include "app/window/widgets/widgets.h"

namespace eyepoint {
namespace {

// True if it is bound.
bool offer_binding(std::string_view name, Binding& binding, ControlMapping& mapping, const char* prompt) {
    const bool listening = mapping.listening_for() == &binding;
    if (button(listening ? prompt : label_of(name),
               {"Click, then move the axis or press the button to bind to it"}, 116.0f))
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

}  // namespace

void draw_controls_page(ControlMapping& mapping) {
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
        if (offer_binding(control_axes[i].name, axes[i], mapping, "move it now"))
            shape_controls(axes[i], now.*control_axes[i].member);
        ImGui::PopID();
    }
    heading("Buttons");
    for (std::size_t i = 0; Binding & binding : mapping.bindings.buttons) {
        ImGui::PushID(&binding);
        offer_binding(button_action_names[i++], binding, mapping, "press it now");
        ImGui::PopID();
    }
    heading("Plugged in");
    for (const DeviceState& device : mapping.devices())
        if (device.name != WindowDevices::mouse) plain_text(device.name);
    if (std::ranges::count(mapping.devices(), WindowDevices::mouse, &DeviceState::name) ==
        std::ssize(mapping.devices()))
        plain_text("No joystick or gamepad", ink::faint);
    ImGui::End();
}

}  // namespace eyepoint
