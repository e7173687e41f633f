#include "app/window/controls_page.h"

#include <fmt/format.h>

#include "app/window/devices.h"
#include "app/window/widgets.h"

namespace eyepoint {
namespace {

// True if it is bound.
bool offer_binding(std::string_view name, Binding& binding, ControlMapping& mapping, const char* prompt) {
    const bool listening = mapping.listening_for() == &binding;
    if (ImGui::Button(listening ? prompt : std::string{name}.c_str(), {115.0f, 0.0f}))
        listening ? mapping.stop_listening() : mapping.listen_for(binding);
    if (binding.device.empty()) return false;
    ImGui::SameLine();
    if (ImGui::SmallButton("x")) binding = {};
    tooltip("Unbind");
    ImGui::SameLine();
    const bool present = binding.device == WindowDevices::mouse ||
                         std::ranges::count(mapping.devices(), binding.device, &DeviceState::name) > 0;
    plain_text(fmt::format("{}{} of {}", present ? "" : "unplugged: ", binding.index, binding.device));
    return true;
}

void shape_controls(Binding& binding, double value) {
    ImGui::Checkbox("invert", &binding.inverted);
    ImGui::PushItemWidth(70.0f);
    for (const auto& [format, share, most] :
         {std::tuple{"dead %.2f", &binding.dead_zone, 0.9}, {"curve %.1f", &binding.curve, 1.0}}) {
        constexpr double least = 0.0;
        ImGui::SameLine();
        ImGui::PushID(format);
        ImGui::SliderScalar("", ImGuiDataType_Double, share, &least, &most, format,
                            ImGuiSliderFlags_AlwaysClamp);
        ImGui::PopID();
    }
    ImGui::PopItemWidth();
    ImGui::SameLine();
    ImGui::Text("%+.2f", value);
}

}  // namespace

void draw_controls_page(ControlMapping& mapping) {
    begin_side_window("Controls", 310.0f, true);
    auto& axes = mapping.bindings.axes;
    if (bool by_mouse = axes[2].device == WindowDevices::mouse;
        ImGui::Checkbox("The mouse is the stick", &by_mouse))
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
    for (std::size_t i = 0; Binding & button : mapping.bindings.buttons) {
        ImGui::PushID(&button);
        offer_binding(button_action_names[i++], button, mapping, "press it now");
        ImGui::PopID();
    }
    heading("Plugged in");
    for (const DeviceState& device : mapping.devices())
        if (device.name != WindowDevices::mouse) plain_text(device.name);
    end_side_window();
}

}  // namespace eyepoint
