#include "app/window/overlays.h"

#include "app/window/flight_instruments.h"
#include "app/window/widgets.h"
#include "core/text.h"

namespace eyepoint {
namespace {

using KeyHelp = std::vector<std::pair<const char*, const char*>>;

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
        return {{"W, S", "drive, reverse"},
                {"A, D", "steer"},
                {"Space", "brake"},
                {"L", "headlights"},
                {"M", "map"}};
    if (simulation.replay() != nullptr) return {};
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

void begin_overlay(const char* name, vec2 anchor) {
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({glm::mix(margin_px, size.x - margin_px, anchor.x),
                             glm::mix(margin_px, size.y - margin_px, anchor.y)},
                            ImGuiCond_Always, {anchor.x, anchor.y});
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs |
                     ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing);
}

void mask_round_driver_window(const View& view) {
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    const vec2 border =
        0.5f * vec2{size.x, size.y} * vec2{1.0 - driver_window_tangents() / view.field().half()};
    ImDrawList& mask = *ImGui::GetBackgroundDrawList();
    for (const auto& [low, high] : {std::pair{ImVec2{}, ImVec2{size.x, border.y}},
                                    {{0.0f, size.y - border.y}, size},
                                    {{}, {border.x, size.y}},
                                    {{size.x - border.x, 0.0f}, size}})
        mask.AddRectFilled(low, high, IM_COL32(22, 22, 24, 255));
}

void draw_instruments(const Simulation& simulation) {
    const Vehicle* vehicle = simulation.vehicle();
    if (vehicle == nullptr) return;
    if (simulation.scene.vehicle->kind == VehicleKind::helicopter)
        return draw_flight_instruments(*vehicle, simulation.scene.vehicle->helicopter);
    const RigidBody& body = vehicle->body();
    begin_overlay("Instruments", {ImGui::GetIO().DisplaySize.x < 1000.0f ? 1.0f : 0.5f, 1.0f});
    instrument("speed m/s", glm::length(dvec2{body.velocity_m_s}), 1);
    instrument("heading", std::fmod(std::round(to_attitude(body.pose.rotation).heading_deg), 360.0), 0);
    const double level = std::clamp((body.pose.rotation * up_axis).z, -1.0, 1.0);
    instrument("tilt", glm::degrees(std::acos(level)), 0);
    instrument("slip %", 100.0 * vehicle->reading("slip"), 0);
    instrument("used Wh", vehicle->reading("energy_wh"), 1);
    instrument("left Wh", vehicle->reading("battery_wh"), 0);
    ImGui::End();
}

void draw_key_help(const Simulation& simulation, CameraMode mode) {
    const KeyHelp general{{"drag", "look around"},
                          {"V, or 1 to 4", "change view"},
                          {"P", "pause"},
                          {"R", "reset"},
                          {"F12", "screenshot"},
                          {"Tab", "panel"},
                          {"K", "tasks"},
                          {"J", "joysticks"},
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
    begin_overlay("Notice", {0.5f, 0.72f});
    ImGui::PushTextWrapPos(600.0f);
    ImGui::TextUnformatted(text.c_str());
    ImGui::End();
}

}  // namespace eyepoint
