#include "vehicles/tasks/standards.h"

#include <fmt/format.h>

#include "vehicles/lander/lander_fuel.h"

namespace eyepoint {
namespace {

Measure either_way(const char* name, double desired, double adequate) {
    return {.name = name, .desired = desired, .adequate = adequate, .two_sided = true};
}

}  // namespace

// The limits of the hover, the reposition and the slalom are those of ADS-33E, for utility helicopters by
// day.
std::vector<Measure> measures_of(const TaskPlan& plan) {
    const Measure time{"time_s", 0.7 * plan.limit_s, plan.limit_s};
    const Measure sink{"sink_m_s", 1.0, 2.0};
    const Measure hover_height = either_way("height_error_m", 0.61, 1.22);
    const Measure hover_heading = either_way("heading_error_deg", 5.0, 10.0);
    switch (plan.kind) {
        case TaskKind::tree_hover: return {either_way("clearance_error_m", 0.3, 0.6), hover_height};
        case TaskKind::hover:
            return {{"position_error_m", 0.91, 1.83},
                    hover_height,
                    hover_heading,
                    {"settling_s", 5.0, 8.0},
                    {"entry_speed_m_s", least_entry_m_s, 2.5}};
        case TaskKind::reposition:
            return {either_way("track_error_m", 3.05, 6.1),
                    either_way("height_error_m", 3.05, 4.57),
                    either_way("heading_error_deg", 10.0, 15.0),
                    {"time_s", 18.0, 22.0}};
        case TaskKind::slalom:
            return {{"speed_m_s", 30.9, 20.6},
                    {"height_m", 30.4, 30.5},
                    {"gate_offset_m", slalom_offset_m, slalom_offset_m - 0.01}};
        case TaskKind::masked_run: return {{"exposed_s", 3.0, 10.0}, {"clearance_m", 3.0, 1.0}, time};
        case TaskKind::landing:
            return {{"clearance_m", 1.5, 0.5}, {"position_error_m", 1.5, 3.0}, sink, time};
        case TaskKind::approach:
            return {either_way("glide_error_deg", 0.5, 1.0),
                    either_way("track_error_m", 10.0, 25.0),
                    {"position_error_m", 5.0, 15.0},
                    sink};
        case TaskKind::traverse:
            return {{"energy_wh", 0.85 * plan.budget_wh, plan.budget_wh}, {"tilt_deg", 25.0, 35.0}, time};
        case TaskKind::lift_off:
            return {{"drift_m", 2.0, 4.0},
                    either_way("heading_error_deg", 10.0, 20.0),
                    either_way("height_error_m", 1.5, 2.5)};
        case TaskKind::spot_turn:
            return {{"drift_m", 2.0, 4.0}, either_way("height_error_m", 1.0, 2.0), time};
        case TaskKind::circuit:
            return {either_way("height_error_m", 15.0, 30.0),
                    {"speed_m_s", 20.0, 12.0},
                    {"position_error_m", 5.0, 15.0},
                    sink};
        case TaskKind::autorotation:
            return {either_way("rotor_error_percent", 8.0, 12.0),
                    {"glide_speed_m_s", 22.0, 15.0},
                    {"position_error_m", 100.0, 250.0},
                    {"sink_m_s", 2.0, 3.5},
                    {"run_on_m_s", 15.0, 22.0}};
        case TaskKind::slope_landing:
            return {{"position_error_m", 1.5, 3.0}, sink, hover_heading, {"slide_m", 0.5, 1.0}};
        case TaskKind::sling_load:
            return {{"swing_deg", 15.0, 25.0}, {"load_error_m", 2.0, 4.0}, {"load_sink_m_s", 1.0, 2.0}, time};
        case TaskKind::touchdown:
            return {{"pad_error_m", 5.0, 12.0},
                    {"descent_m_s", 1.2, 2.1},
                    {"drift_m_s", 0.5, 1.0},
                    {"hover_left_s", 60.0, 20.0},
                    {"resting_tilt_deg", 8.0, 12.0}};
    }
    return {};
}

std::string usual_briefing(const TaskPlan& plan) {
    switch (plan.kind) {
        case TaskKind::tree_hover:
            return "Keep your height, and creep up to the marked tree until the rotor's tip is 1 m from its "
                   "leaves. "
                   "Hold there for 30 s.";
        case TaskKind::hover:
            return "Keep your height and heading. Move to the mark at 3 to 5 m/s, stop over it within 5 s, "
                   "and hold "
                   "there for 30 s.";
        case TaskKind::reposition:
            return "Keep your height and heading. Fly sideways to the mark and stop over it, within 18 s of "
                   "moving off.";
        case TaskKind::slalom:
            return "Reach 31 m/s before the first mark. Pass outside each one, right and then left, and stay "
                   "below 30 m.";
        case TaskKind::masked_run:
            return "Follow the marks along the valley. Stay low enough to be out of sight, and keep the "
                   "rotor clear.";
        case TaskKind::landing:
            return "Fly to the mark and land on it gently, with the rotor clear of all round it.";
        case TaskKind::traverse:
            return fmt::format("Drive to each mark in turn on {:g} Wh or less. Go round rocks and craters.",
                               plan.budget_wh);
        case TaskKind::approach:
            return "Fly straight down the slope to the mark, and land there. Where there is a PAPI, keep two "
                   "lights "
                   "white and two red.";
        case TaskKind::lift_off:
            return fmt::format(
                "Lift straight up to {:g} m, with the nose on the mark ahead, and hover there for 10 s.",
                plan.height_m());
        case TaskKind::spot_turn:
            return "Stay over this spot at this height, turn once right round with the pedals, and stop "
                   "facing the mark.";
        case TaskKind::circuit:
            return fmt::format(
                "Take off, and climb ahead to {:g} m above where you stand. Fly round the marks at that "
                "height "
                "and at about 30 m/s. Then come down, and land where you began.",
                plan.height_m());
        case TaskKind::autorotation:
            return "Both engines will fail. Lower the collective at once, and glide toward the mark at about "
                   "30 m/s. "
                   "Near the ground, raise the nose to slow down, then level it, and cushion the landing "
                   "with the collective.";
        case TaskKind::slope_landing:
            return "Keep your heading, and hover to the mark. Set the uphill wheel down first, then lower "
                   "the collective "
                   "slowly until all the weight is on the wheels.";
        case TaskKind::sling_load:
            return fmt::format(
                "A crate of {:.0f} kg is on your hook. Climb until it lifts, carry it to the mark without "
                "making it swing, and set it down there gently.",
                plan.start.load_kg);
        case TaskKind::touchdown:
            return "Brake toward the pad as you come down, and stop over it. Land there with no drift, at "
                   "about 1 m/s, "
                   "before the fuel runs out.";
    }
    return {};
}

}  // namespace eyepoint
