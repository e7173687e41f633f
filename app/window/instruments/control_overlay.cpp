#include "app/window/instruments/control_overlay.h"

#include <fmt/format.h>

#include "app/window/widgets/widgets.h"
#include "vehicles/helicopter/attitude_hold.h"

namespace eyepoint {
namespace {

constexpr ImU32 wind_blue = IM_COL32(120, 190, 255, 255);

// Its points run from -1 to 1, right and up.
struct Box {
    vec2 middle_pt;
    vec2 half_pt;
    ImDrawList& drawing = *ImGui::GetWindowDrawList();

    [[nodiscard]] ImVec2 at(dvec2 point) const {
        const vec2 at_pt = middle_pt + half_pt * vec2{glm::clamp(point, -1.0, 1.0)} * vec2{1.0f, -1.0f};
        return {at_pt.x, at_pt.y};
    }
    void draw_frame() const {
        drawing.AddRectFilled(at({-1.0, 1.0}), at({1.0, -1.0}), IM_COL32(6, 7, 9, 255), 3.0f);
        if (half_pt.x > 8.0f) drawing.AddLine(at({0.0, -1.0}), at({0.0, 1.0}), ink::unlit);
        if (half_pt.x == half_pt.y) drawing.AddLine(at({-1.0, 0.0}), at({1.0, 0.0}), ink::unlit);
    }
    void draw_dot(dvec2 point) const {
        draw_frame();
        if (std::isfinite(point.x + point.y)) drawing.AddCircleFilled(at(point), 3.5f, ink::amber);
    }
    // Its length grows ever more slowly, and is half the way to the edge at `half_m_s`.
    void draw_arrow(dvec2 velocity_m_s, double half_m_s, ImU32 colour) const {
        const double speed_m_s = glm::length(velocity_m_s);
        if (!(speed_m_s > 0.05)) return;
        const dvec2 tip = velocity_m_s / (speed_m_s + half_m_s);
        const dvec2 back = -0.2 * velocity_m_s / speed_m_s;
        const dvec2 aside = 0.55 * dvec2{back.y, -back.x};
        drawing.AddLine(at({}), at(tip), colour, 2.0f);
        drawing.AddTriangleFilled(at(tip - 0.4 * back), at(tip + back + aside), at(tip + back - aside),
                                  colour);
    }
};

}  // namespace

void draw_control_overlay(const Vehicle& vehicle, Units units, vec2 offset_pt) {
    const Telemetry now = vehicle.telemetry();
    const double heading_deg = to_attitude(vehicle.body().pose.rotation).heading_deg;
    const dvec2 drift_m_s = across_and_along(vehicle.body().velocity_m_s, heading_deg);
    const dvec2 wind_m_s = across_and_along({now.wind_east_m_s, now.wind_north_m_s}, heading_deg);
    const ShownUnit unit = ShownUnits::of(units).speed;
    begin_overlay("Controls and drift", vec2{1.0f}, offset_pt);
    const vec2 corner{ImGui::GetCursorScreenPos().x, ImGui::GetCursorScreenPos().y};
    ImGui::Dummy({140.0f, 62.0f});
    Box{corner + vec2{40.0f, 25.0f}, vec2{25.0f}}.draw_dot(
        {known_or(now.cyclic_right, now.steer), known_or(now.cyclic_forward, now.throttle)});
    if (std::isfinite(now.collective_deg)) {
        Box{corner + vec2{5.0f, 25.0f}, {5.0f, 25.0f}}.draw_dot(
            {0.0, 2.0 * BladePitch{now.collective_deg}.controls().collective - 1.0});
        Box{corner + vec2{40.0f, 58.0f}, {25.0f, 4.0f}}.draw_dot({now.pedal, 0.0});
    }
    const Box motion{corner + vec2{109.0f, 31.0f}, vec2{31.0f}};
    motion.draw_frame();
    motion.draw_arrow(wind_m_s, 3.0, wind_blue);
    motion.draw_arrow(drift_m_s, 1.5, ink::green);
    plain_text(fmt::format("drift {:.1f} {}", unit.per_metric * glm::length(drift_m_s), unit.name),
               ink::green);
    if (std::isfinite(wind_m_s.x))
        plain_text(fmt::format("wind {:.1f} {}", unit.per_metric * glm::length(wind_m_s), unit.name),
                   wind_blue);
    ImGui::End();
}

}  // namespace eyepoint
