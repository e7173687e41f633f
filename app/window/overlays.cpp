#include "app/window/overlays.h"

#include "app/window/flight_instruments.h"
#include "app/window/widgets.h"
#include "core/text.h"

namespace eyepoint {
namespace {

using KeyHelp = std::vector<std::pair<const char*, const char*>>;

void instrument(const char* name, double value, int decimals, float width_pt) {
    ImGui::BeginGroup();
    plain_text(name, ink::faint);
    ImGui::SameLine(width_pt, 0.0f);  // so that the row keeps still as figures come and go
    ImGui::NewLine();
    plain_text(fixed_point(value, decimals), ink::text, width_pt > 0.0f ? Typeface::large : Typeface::plain);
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
    const bool roomy = ImGui::GetIO().DisplaySize.x >= 1100.0f;
    const float width_pt = roomy ? 68.0f : 0.0f;
    begin_overlay("Instruments", {roomy ? 0.5f : 1.0f, 1.0f});
    instrument("speed m/s", glm::length(dvec2{body.velocity_m_s}), 1, width_pt);
    instrument("heading", std::fmod(std::round(to_attitude(body.pose.rotation).heading_deg), 360.0), 0,
               width_pt);
    const double level = std::clamp((body.pose.rotation * up_axis).z, -1.0, 1.0);
    instrument("tilt", glm::degrees(std::acos(level)), 0, width_pt);
    instrument("slip %", 100.0 * vehicle->reading("slip"), 0, width_pt);
    instrument("used Wh", vehicle->reading("energy_wh"), 1, width_pt);
    instrument("left Wh", vehicle->reading("battery_wh"), 0, width_pt);
    ImGui::End();
}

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

void draw_notice(const std::string& text) {
    begin_overlay("Notice", {0.5f, 0.72f});
    ImGui::PushTextWrapPos(600.0f);
    plain_text(text);
    ImGui::PopTextWrapPos();
    ImGui::End();
}

}  // namespace eyepoint
