#include "app/window/instruments/figure_rows.h"

#include <fmt/format.h>

#include "app/window/widgets/widgets.h"
#include "core/text.h"
#include "vehicles/lander/lander_fuel.h"

namespace eyepoint {
namespace {

void instrument(const char* name, double value, int decimals, float width_pt) {
    ImGui::BeginGroup();
    plain_text(name, ink::faint);
    ImGui::SameLine(width_pt, 0.0f);  // so that the row keeps still as figures come and go
    ImGui::NewLine();
    plain_text(fixed_point(value, decimals), ink::text, width_pt > 0.0f ? Typeface::large : Typeface::plain);
    ImGui::EndGroup();
    ImGui::SameLine();
}

}  // namespace

void draw_lander_instruments(const Vehicle& lander, const LanderSpec& spec, Units units) {
    const Telemetry now = lander.telemetry();
    const RigidBody& body = lander.body();
    const ShownUnit unit = ShownUnits::of(units).height;
    const bool roomy = ImGui::GetIO().DisplaySize.x >= 1100.0f;
    const float width_pt = roomy ? 76.0f : 0.0f;
    const auto in_units = [&](const char* name, const char* per, double value, int decimals) {
        instrument(fmt::format("{} {}{}", name, unit.name, per).c_str(), unit.per_metric * value, decimals,
                   width_pt);
    };
    begin_overlay("Instruments", {roomy ? 0.5f : 1.0f, 1.0f});
    in_units("height", "", now.radar_height_m, now.radar_height_m < 30.0 ? 1 : 0);
    in_units("sink", "/s", -body.velocity_m_s.z, 1);
    in_units("speed", "/s", glm::length(dvec2{body.velocity_m_s}), 1);
    instrument("tilt", body.tilt_deg(), 0, 0.6f * width_pt);
    instrument("thrust %", known_or(100.0 * now.thrust_n / spec.thrust_n, 0.0), 0, width_pt);
    instrument("fuel s", known_or(hover_left_s(spec, now), 0.0), 0, width_pt);
    ImGui::End();
}

void draw_rover_instruments(const Vehicle& rover) {
    const RigidBody& body = rover.body();
    const bool roomy = ImGui::GetIO().DisplaySize.x >= 1100.0f;
    const float width_pt = roomy ? 68.0f : 0.0f;
    begin_overlay("Instruments", {roomy ? 0.5f : 1.0f, 1.0f});
    instrument("speed m/s", glm::length(dvec2{body.velocity_m_s}), 1, width_pt);
    instrument("heading", std::fmod(std::round(to_attitude(body.pose.rotation).heading_deg), 360.0), 0,
               width_pt);
    instrument("tilt", body.tilt_deg(), 0, width_pt);
    instrument("slip %", 100.0 * rover.telemetry().slip, 0, width_pt);
    instrument("used Wh", rover.telemetry().energy_wh, 1, width_pt);
    instrument("left Wh", rover.telemetry().battery_wh, 0, width_pt);
    ImGui::End();
}

}  // namespace eyepoint
