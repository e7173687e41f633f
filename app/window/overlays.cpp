#include "app/window/overlays.h"

#include "app/window/widgets.h"
#include "core/text.h"
#include "vehicles/helicopter.h"

namespace eyepoint {
namespace {

using KeyHelp = std::vector<std::pair<const char*, const char*>>;

// `anchor` runs from 0 to 1 across and down the window.
void begin_overlay(const char* name, ImVec2 anchor) {
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({glm::mix(margin_px, size.x - margin_px, anchor.x),
                             glm::mix(margin_px, size.y - margin_px, anchor.y)},
                            ImGuiCond_Always, anchor);
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs |
                     ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing);
}

void instrument(const char* name, double value, int decimals) {
    ImGui::BeginGroup();
    ImGui::TextDisabled("%-*s", ImGui::GetIO().DisplaySize.x < 1000.0f ? 0 : 11, name);
    ImGui::TextUnformatted(fixed_point(value, decimals).c_str());
    ImGui::EndGroup();
    ImGui::SameLine();
}

KeyHelp movement_keys(const Simulation& simulation, CameraMode mode) {
    if (mode == CameraMode::free)
        return {{"W, S", "forward, back"}, {"A, D", "left, right"}, {"Space, Shift", "up, down"}};
    if (simulation.scene.vehicle->kind == VehicleKind::rover)
        return {{"W, S", "drive, reverse"}, {"A, D", "steer"}, {"Space", "brake"}};
    if (simulation.assist() == Assist::off)
        return {{"Space, Shift", "collective up, down"},
                {"W, S", "cyclic forward, aft"},
                {"Q, E", "cyclic left, right"},
                {"A, D", "pedals"}};
    return {{"Space", "take off, climb"}, {"Shift", "descend, land"},
            {"W, S", "forward, back"},    {"A, D", "turn"},
            {"Q, E", "slide sideways"},   {"let go", "hover"}};
}

}  // namespace

void draw_instruments(const Simulation& simulation) {
    const Vehicle* vehicle = simulation.vehicle();
    if (vehicle == nullptr) return;
    const RigidBody& body = vehicle->body();
    const Attitude attitude = to_attitude(body.pose.rotation);
    begin_overlay("Instruments", {ImGui::GetIO().DisplaySize.x < 1000.0f ? 1.0f : 0.5f, 1.0f});
    instrument("speed m/s", glm::length(dvec2{body.velocity_m_s}), 1);
    instrument("heading", std::fmod(std::round(attitude.heading_deg), 360.0), 0);
    if (simulation.scene.vehicle->kind == VehicleKind::helicopter) {
        const double ground_m = simulation.scene.world->terrain().height_m(Place{body.pose.position_m});
        instrument("height m",
                   vehicle->on_ground()
                       ? 0.0
                       : std::max(body.pose.position_m.z - ground_m - helicopter_wheels_below_m, 0.0),
                   1);
        instrument("climb m/s", body.velocity_m_s.z, 1);
        instrument("power kW", vehicle->readings()[0].value, 0);
    } else {
        instrument("pitch", attitude.pitch_deg, 0);
        instrument("roll", attitude.roll_deg, 0);
        instrument("energy Wh", vehicle->readings()[0].value, 1);
    }
    ImGui::End();
}

void draw_key_help(const Simulation& simulation, CameraMode mode) {
    const KeyHelp general{{"drag", "look around"},
                          {"V, or 1 2 3", "change view"},
                          {"P", "pause"},
                          {"R", "reset"},
                          {"F12", "screenshot"},
                          {"Tab", "panel"},
                          {"I", "inspect objects"},
                          {"T", "edit patterns"},
                          {"C", "compare machines"},
                          {"H, or F1", "this help"},
                          {"Esc", "quit"}};
    const auto list = [](const KeyHelp& keys) {
        for (const auto& [key, action] : keys) {
            ImGui::TextColored({1.0f, 0.85f, 0.45f, 1.0f}, "%-12s", key);
            ImGui::SameLine();
            ImGui::TextUnformatted(action);
        }
    };
    begin_overlay("Keys", {1.0f, 0.0f});
    list(movement_keys(simulation, mode));
    ImGui::Separator();
    list(general);
    ImGui::End();
}

void draw_notice(const std::string& text) {
    begin_overlay("Notice", {0.5f, 0.85f});
    ImGui::PushTextWrapPos(600.0f);
    ImGui::TextUnformatted(text.c_str());
    ImGui::End();
}

}  // namespace eyepoint
