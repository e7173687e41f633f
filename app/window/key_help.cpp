#include "app/window/key_help.h"

#include "app/window/widgets.h"

namespace eyepoint {
namespace {

using KeyHelp = std::vector<std::pair<const char*, const char*>>;

KeyHelp movement_keys(const Simulation& simulation, CameraMode mode) {
    if (mode == CameraMode::free)
        return {{"W, S", "forward, back"}, {"A, D", "left, right"}, {"Space, Shift", "up, down"}};
    if (simulation.replay() != nullptr) return {};
    if (simulation.scene.vehicle->kind == VehicleKind::rover)
        return {{"W, S", "drive, reverse"},
                {"A, D", "steer"},
                {"Space", "brake"},
                {"L", "headlights"},
                {"M", "map"}};
    if (simulation.assist() != Assist::position)
        return {{"Space, Shift", "collective up, down"},
                {"W, S", "cyclic forward, aft"},
                {"Q, E", "cyclic left, right"},
                {"A, D", "pedals"}};
    return {{"Space", "take off, climb"}, {"Shift", "descend, land"},
            {"W, S", "forward, back"},    {"A, D", "turn"},
            {"Q, E", "slide sideways"},   {"let go", "hover"},
            {"X", "fail the engines"},    {"L", "landing light"}};
}

}  // namespace

void draw_key_help(const Simulation& simulation, CameraMode mode) {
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
    const KeyHelp movement = movement_keys(simulation, mode);
    begin_overlay("Keys", {1.0f, 0.0f});
    list(movement);
    if (!movement.empty()) ImGui::Separator();
    list(general);
    ImGui::End();
}

}  // namespace eyepoint
