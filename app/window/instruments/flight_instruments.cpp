#include "app/window/instruments/flight_instruments.h"

#include <fmt/format.h>

#include "app/window/widgets/widgets.h"
#include "core/text.h"

namespace eyepoint {
namespace {

constexpr float dial_gap_pt = 4.0f;

// Its dials' faces are drawn apart from what moves on them, so that they can be shown from a picture.
struct DialRow {
    float radius_pt;
    ImDrawList& faces;

    [[nodiscard]] bool small() const { return radius_pt < 30.0f; }
    [[nodiscard]] ImVec2 dial_pt() const {
        return {2.0f * radius_pt, 2.0f * radius_pt + (small() ? 0.0f : 14.0f)};
    }
};

// Takes the next place in the row. Its points are in radii, right and up.
class Dial {
public:
    Dial(const char* name, const DialRow& row) : row_{row} {
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        middle_ = vec2{corner.x, corner.y} + row.radius_pt;
        ImGui::Dummy(row.dial_pt());
        ImGui::SameLine(0.0f, dial_gap_pt);
        row.faces.AddCircleFilled(at({}), row.radius_pt, IM_COL32(6, 7, 9, 255));
        if (!small()) face().text({0.0, -1.0 - 8.0 / row.radius_pt}, name, ink::faint);
    }

    // For what keeps still.
    [[nodiscard]] Dial face() const {
        Dial still = *this;
        still.drawing_ = &row_.faces;
        return still;
    }
    [[nodiscard]] bool small() const { return row_.small(); }
    [[nodiscard]] ImVec2 at(dvec2 point) const {
        return {middle_.x + row_.radius_pt * static_cast<float>(point.x),
                middle_.y - row_.radius_pt * static_cast<float>(point.y)};
    }
    void line(dvec2 from, dvec2 to, ImU32 colour, float width_pt = 1.0f) const {
        drawing_->AddLine(at(from), at(to), colour, width_pt);
    }
    void text(dvec2 middle, const std::string& words, ImU32 colour) const {
        const ImVec2 size = ImGui::CalcTextSize(words.c_str());
        drawing_->AddText(
            {std::round(at(middle).x - 0.5f * size.x), std::round(at(middle).y - 0.5f * size.y)}, colour,
            words.c_str());
    }
    // The part of the face beyond a line that is square to `heading_deg` and `offset` from the middle.
    void fill_beyond(double heading_deg, double offset, ImU32 colour) const {
        const double half_deg = glm::degrees(std::acos(std::clamp(offset, -1.0, 1.0)));
        for (int i = -10; i <= 10; ++i) drawing_->PathLineTo(at(toward(heading_deg + half_deg * i / 10.0)));
        drawing_->PathFillConvex(colour);
    }

private:
    ImDrawList* drawing_ = ImGui::GetWindowDrawList();
    DialRow row_;
    vec2 middle_;
};

struct Scale {
    double least;
    double most;
    dvec2 safe{-infinity, infinity};
    int decimals = 0;
};

void needle_dial(const Dial& dial, double value, const Scale& scale) {
    const auto way = [&](double of) {
        return toward(glm::mix(-135.0, 135.0, saturate((of - scale.least) / (scale.most - scale.least))));
    };
    const auto unsafe = [&](double of) { return of < scale.safe[0] || of > scale.safe[1]; };
    for (int tick = 0; tick <= 10; ++tick) {
        const double of = glm::mix(scale.least, scale.most, tick / 10.0);
        dial.face().line(0.82 * way(of), 0.97 * way(of), unsafe(of) ? ink::red : ink::faint, 1.5f);
    }
    if (std::isfinite(value)) dial.line({}, 0.85 * way(value), ink::text, 2.0f);
    dial.text({0.0, -0.55}, std::isfinite(value) ? fixed_point(value, scale.decimals) : "-",
              unsafe(value) ? ink::red : ink::amber);
}

void attitude_dial(const Dial& dial, const Attitude& attitude) {
    constexpr double deg_per_radius = 35.0;
    const dvec2 up = toward(-attitude.roll_deg);
    const dvec2 across{up.y, -up.x};
    dial.fill_beyond(-attitude.roll_deg, -attitude.pitch_deg / deg_per_radius, IM_COL32(50, 120, 190, 255));
    dial.fill_beyond(180.0 - attitude.roll_deg, attitude.pitch_deg / deg_per_radius,
                     IM_COL32(115, 75, 40, 255));
    for (const double rung_deg : {-20.0, -10.0, 10.0, 20.0})
        if (const double height = (rung_deg - attitude.pitch_deg) / deg_per_radius; std::abs(height) < 0.9)
            dial.line(height * up - 0.22 * across, height * up + 0.22 * across, ink::text);
    for (const double side : {-1.0, 1.0}) dial.line({0.15 * side, 0.0}, {0.7 * side, 0.0}, ink::amber, 3.0f);
}

void heading_dial(const Dial& dial, double heading_deg) {
    for (int tick = 0; tick < 12; ++tick) {
        const dvec2 way = toward(30.0 * tick - heading_deg);
        if (tick % 3 == 0 && !dial.small())
            dial.text(0.76 * way, std::string(1, "NESW"[tick / 3]), ink::text);
        else
            dial.line(0.82 * way, 0.97 * way, ink::faint, 1.5f);
    }
    dial.line({0.0, 0.9}, {0.0, 1.05}, ink::amber, 3.0f);
    dial.text({}, fixed_point(std::fmod(std::round(heading_deg), 360.0), 0), ink::amber);
}

}  // namespace

void draw_flight_instruments(const Vehicle& helicopter, const HelicopterSpec& spec, Units units) {
    const RigidBody& body = helicopter.body();
    const Attitude attitude = to_attitude(body.pose.rotation);
    const float radius =
        std::clamp((ImGui::GetIO().DisplaySize.x - panel_width_pt - 92.0f) / 20.0f, 12.0f, 36.0f);
    begin_overlay("Instruments", {1.0f, 1.0f});
    const DialRow row{radius, *ImGui::GetWindowDrawList()};
    ImGui::BeginChild(
        "Needles", {10.0f * row.dial_pt().x + 9.0f * dial_gap_pt, row.dial_pt().y}, false,
        ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoInputs);
    ImGui::GetWindowDrawList()->_FringeScale = row.faces._FringeScale;
    const auto [height, speed, climb] = ShownUnits::of(units);
    const auto named = [&](std::string_view name, const ShownUnit& unit) {
        return Dial{fmt::format("{} {}", name, unit.name == "ft/min" ? "fpm" : unit.name).c_str(), row};
    };
    const int tenths = units == Units::metric ? 1 : 0;
    needle_dial(named("air", speed), speed.per_metric * helicopter.telemetry().airspeed_m_s,
                {0.0, speed.per_metric * 100.0, {0.0, speed.per_metric * 86.0}});
    attitude_dial({"attitude", row}, attitude);
    needle_dial(named("radar", height), height.per_metric * helicopter.telemetry().radar_height_m,
                {.least = 0.0, .most = height.per_metric * 50.0, .decimals = tenths});
    const double altitude = height.per_metric * body.pose.position_m.z;
    needle_dial(named("baro", height), altitude,
                {1000.0 * std::floor(altitude / 1000.0), 1000.0 * std::floor(altitude / 1000.0 + 1.0)});
    needle_dial(named("climb", climb), climb.per_metric * body.velocity_m_s.z,
                {.least = -10.0 * climb.per_metric, .most = 10.0 * climb.per_metric, .decimals = tenths});
    heading_dial({"heading", row}, attitude.heading_deg);
    needle_dial({"fuel kg", row}, helicopter.telemetry().fuel_kg,
                {0.0, spec.tank_kg(), {0.1 * spec.tank_kg(), infinity}});
    needle_dial({"torque %", row}, helicopter.telemetry().torque_percent, {0.0, 125.0, {0.0, 100.0}});
    needle_dial({"rotor %", row}, 100.0 * helicopter.telemetry().rotor_rpm / spec.main_rotor.rpm,
                {70.0, 120.0, {90.0, 110.0}});
    const ShownUnit length = ShownUnits::of(units).height;
    needle_dial({units == Units::metric ? "tip m" : "tip ft", row},
                length.per_metric * helicopter.telemetry().clearance_m,
                {0.0, 10.0 * length.per_metric, {0.7 * length.per_metric, infinity}, 1});
    ImGui::EndChild();
    ImGui::End();
}

}  // namespace eyepoint
