#include "app/window/instruments/key_help.h"

#include "app/window/instruments/vehicle_display.h"
#include "app/window/widgets/widgets.h"

namespace eyepoint {
namespace {

KeyHelp movement_keys(const Simulator& simulator, CameraMode mode) {
    if (mode == CameraMode::free)
        return {{"W, S", "forward, back"}, {"A, D", "left, right"}, {"Space, Shift", "up, down"}};
    if (simulator.recording() != nullptr) return {};
    return display_of(simulator.seat_plan().start.kind).keys(simulator.assist());
}

}  // namespace

void draw_key_help(const Simulator& simulator, CameraMode mode) {
    const KeyHelp general{
        {"drag", "look around"}, {"V, 1 to 4", "change view"}, {"P", "pause"},          {"R", "reset"},
        {"F12", "screenshot"},   {"Tab", "hide the panel"},    {"H", "hide this help"}, {"Esc", "quit"}};
    const auto list = [](const KeyHelp& keys) {
        for (const auto& [key, action] : keys) {
            plain_text(key, ink::amber);
            ImGui::SameLine(104.0f);
            plain_text(action);
        }
    };
    KeyHelp movement = movement_keys(simulator, mode);
    if (simulator.vehicle_count() > 1) movement.emplace_back("N", "next vehicle");
    begin_overlay("Keys", {1.0f, 0.0f});
    list(movement);
    if (!movement.empty()) ImGui::Separator();
    list(general);
    ImGui::End();
}

}  // namespace eyepoint
