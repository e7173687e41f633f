#include "vehicles/tasks/judge.h"

#include <fmt/format.h>

#include "vehicles/helicopter/attitude_hold.h"

namespace eyepoint {
namespace {

constexpr double hold_s = 30.0;
constexpr double steady_m_s = 0.5;
constexpr double least_entry_m_s = 3.1;

// The limits of the hover, the reposition and the slalom are those of ADS-33E, for utility helicopters by
// day.
std::vector<Measure> measures_of(const TaskPlan& plan) {
    const Measure time{"time_s", 0.7 * plan.limit_s, plan.limit_s};
    switch (plan.kind) {
        case TaskKind::tree_hover: return {{"clearance_error_m", 0.3, 0.6}, {"height_error_m", 0.61, 1.22}};
        case TaskKind::hover:
            return {{"position_error_m", 0.91, 1.83},
                    {"height_error_m", 0.61, 1.22},
                    {"heading_error_deg", 5.0, 10.0},
                    {"settling_s", 5.0, 8.0},
                    {"entry_speed_m_s", least_entry_m_s, 2.5}};
        case TaskKind::reposition:
            return {{"track_error_m", 3.05, 6.1},
                    {"height_error_m", 3.05, 4.57},
                    {"heading_error_deg", 10.0, 15.0},
                    {"time_s", 18.0, 22.0}};
        case TaskKind::slalom:
            return {{"speed_m_s", 30.9, 20.6},
                    {"height_m", 30.4, 30.5},
                    {"gate_offset_m", slalom_offset_m, slalom_offset_m - 0.01}};
        case TaskKind::masked_run: return {{"exposed_s", 3.0, 10.0}, {"clearance_m", 3.0, 1.0}, time};
        case TaskKind::landing:
            return {{"clearance_m", 1.5, 0.5}, {"position_error_m", 1.5, 3.0}, {"sink_m_s", 1.0, 2.0}, time};
        case TaskKind::approach:
            return {{"glide_error_deg", 0.5, 1.0},
                    {"track_error_m", 10.0, 25.0},
                    {"position_error_m", 5.0, 15.0},
                    {"sink_m_s", 1.0, 2.0}};
        case TaskKind::traverse:
            return {{"energy_wh", 0.85 * plan.budget_wh, plan.budget_wh}, {"tilt_deg", 25.0, 35.0}, time};
    }
    return {};
}

bool in_sight(const Terrain& terrain, const dvec3& from_m, const dvec3& to_m) {
    // The samples crowd toward the aircraft, whose cover is near it.
    constexpr int samples = 48;
    for (int sample = 1; sample < samples; ++sample) {
        const dvec3 at_m = glm::mix(to_m, from_m, square(static_cast<double>(sample) / samples));
        if (terrain.height_m(Place{at_m}) > at_m.z) return false;
    }
    return true;
}

}  // namespace

struct Judge::Sample {
    const Vehicle& vehicle;
    double time_s;
    Place place;
    double speed_m_s;
    double heading_deg;
    double heading_error_deg;
    double height_m;
    double height_error_m;

    [[nodiscard]] std::string way_to(Place mark) const {
        const dvec2 way_m = across_and_along(mark - place, heading_deg);
        return fmt::format("{:.1f} m {}, {:.1f} m {}", std::abs(way_m.y), way_m.y < 0.0 ? "back" : "ahead",
                           std::abs(way_m.x), way_m.x < 0.0 ? "left" : "right");
    }
};

Judge::Judge(TaskPlan plan, const Terrain& terrain)
    : plan_{std::move(plan)}, terrain_{terrain}, score_{measures_of(plan_)}, marks_{plan_.points} {
    if (plan_.kind != TaskKind::slalom) return;
    marks_.clear();
    for (int gate = 0; gate < slalom_gates; ++gate) marks_.push_back(plan_.slalom_gate(gate));
}

std::string Judge::briefing() const {
    const std::array<std::string, task_kind_names.size()> usual{
        "Keep your height, and creep up to the marked tree until the rotor's tip is 1 m from its leaves. "
        "Hold there for 30 s.",
        "Keep your height and heading. Move to the mark at 3 to 5 m/s, stop over it within 5 s, and hold "
        "there for 30 s.",
        "Keep your height and heading. Fly sideways to the mark and stop over it, within 18 s of moving off.",
        "Reach 31 m/s before the first mark. Pass outside each one, right and then left, and stay below 30 "
        "m.",
        "Follow the marks along the valley. Stay low enough to be out of sight, and keep the rotor clear.",
        "Fly to the mark and land on it gently, with the rotor clear of all round it.",
        fmt::format("Drive to each mark in turn on {:g} Wh or less. Go round rocks and craters.",
                    plan_.budget_wh),
        "Fly straight down the slope to the mark, and land there. Where there is a PAPI, keep two lights "
        "white and two red."};
    return plan_.briefing.empty() ? usual.at(static_cast<std::size_t>(plan_.kind)) : plan_.briefing;
}

void Judge::note(std::initializer_list<double> values, std::size_t first) {
    for (const double value : values) score_.measures.at(first++).note(value);
}

void Judge::observe(const Vehicle& vehicle) {
    const RigidBody& body = vehicle.body();
    if (!vehicle.on_ground()) sink_m_s_ = -body.velocity_m_s.z;
    if (score_.finished || ++steps_ % steps_per_look != 0) return;

    const double heading_deg = to_attitude(body.pose.rotation).heading_deg;
    const double height_m = vehicle.telemetry().radar_height_m;
    const Sample now{vehicle,
                     static_cast<double>(steps_) * step_s,
                     Place{body.pose.position_m},
                     glm::length(dvec2{body.velocity_m_s}),
                     heading_deg,
                     std::abs(wrap_signed_deg(heading_deg - plan_.start.heading_deg)),
                     height_m,
                     std::abs(height_m - plan_.start.above_ground_m)};
    constexpr std::array judges{&Judge::judge_tree_hover, &Judge::judge_hover,      &Judge::judge_reposition,
                                &Judge::judge_slalom,     &Judge::judge_masked_run, &Judge::judge_landing,
                                &Judge::judge_traverse,   &Judge::judge_approach};
    (this->*judges.at(static_cast<std::size_t>(plan_.kind)))(now);

    if (vehicle.wrecked())
        score_.failure = vehicle.crash();
    else if (now.time_s > plan_.limit_s)
        score_.failure = "time ran out";
    if (!score_.failure.empty()) score_.finished = true;
}

void Judge::hold(const Sample& now) {
    const double left_s = hold_s - (now.time_s - holding_from_s_.value_or(now.time_s));
    guidance_ += fmt::format(". Hold for {:.0f} s", left_s);
    score_.finished = left_s <= 0.0;
}

void Judge::follow_marks(const Sample& now, double within_m) {
    guidance_ = fmt::format("Mark {} of {}: {}", passed_ + 1, marks_.size(), now.way_to(marks_[passed_]));
    if (glm::distance(now.place, marks_[passed_]) < within_m) ++passed_;
    score_.finished = passed_ == marks_.size();
    if (score_.finished) note({now.time_s}, score_.measures.size() - 1);
}

void Judge::judge_tree_hover(const Sample& now) {
    const double clearance_m = now.vehicle.telemetry().clearance_m;
    const double error_m = std::abs(clearance_m - tree_clearance_m);
    guidance_ = fmt::format("Tip clearance {:.2f} m", clearance_m);
    constexpr double beside_m = 25.0;
    if (!holding_from_s_ && error_m < 0.15 && glm::distance(now.place, marks_[0]) < beside_m)
        holding_from_s_ = now.time_s;
    if (!holding_from_s_) return static_cast<void>(guidance_ += ". Close to 1 m");
    note({error_m, now.height_error_m});
    hold(now);
}

void Judge::judge_hover(const Sample& now) {
    guidance_ = "The mark is " + now.way_to(marks_[0]);
    const dvec2 error_m = glm::abs(across_and_along(now.place - marks_[0], plan_.start.heading_deg));
    if (!holding_from_s_) {
        // Settling is timed from when it begins to slow.
        fastest_m_s_ = std::max(fastest_m_s_, now.speed_m_s);
        if (now.speed_m_s >= std::min(0.9 * fastest_m_s_, least_entry_m_s)) timed_from_s_ = now.time_s;
        if (glm::length(error_m) > score_.measures[0].adequate || now.speed_m_s > steady_m_s) return;
        holding_from_s_ = now.time_s;
        note({now.time_s - timed_from_s_.value_or(0.0), fastest_m_s_}, 3);
    }
    note({std::max(error_m.x, error_m.y), now.height_error_m, now.heading_error_deg});
    hold(now);
}

void Judge::judge_reposition(const Sample& now) {
    guidance_ = "The mark is " + now.way_to(marks_[0]);
    const dvec2 course = plan_.course();
    const dvec2 moved_m = now.place - plan_.start.place;
    if (!timed_from_s_ && glm::dot(moved_m, course) > 1.0) timed_from_s_ = now.time_s;
    if (!timed_from_s_) return;
    note({std::abs(moved_m.x * course.y - moved_m.y * course.x), now.height_error_m, now.heading_error_deg});
    score_.finished =
        glm::distance(now.place, marks_[0]) < score_.measures[0].desired && now.speed_m_s < steady_m_s;
    if (score_.finished) note({now.time_s - *timed_from_s_}, 3);
}

void Judge::judge_slalom(const Sample& now) {
    const bool to_right = passed_ % 2 == 0;
    guidance_ =
        fmt::format("Pass {} of the mark: {}", to_right ? "right" : "left", now.way_to(marks_[passed_]));
    const dvec2 course = plan_.course();
    const dvec2 offset_m = now.place - plan_.points[0];
    const double along_m = glm::dot(offset_m, course);
    if (along_m < 0.0) return;
    note({now.speed_m_s, now.height_m});
    if (along_m < static_cast<double>(passed_) * slalom_spacing_m) return;
    note({(to_right ? 1.0 : -1.0) * (offset_m.x * course.y - offset_m.y * course.x)}, 2);
    score_.finished = ++passed_ == marks_.size();
}

void Judge::judge_masked_run(const Sample& now) {
    const std::optional<dvec3>& watcher_m = plan_.watcher_m;
    const bool exposed =
        now.height_m > plan_.ceiling_m ||
        (watcher_m && in_sight(terrain_, *watcher_m + terrain_.height_m(Place{*watcher_m}) * up_axis,
                               now.vehicle.body().pose.position_m));
    if (exposed) exposed_s_ += steps_per_look * step_s;
    note({exposed_s_, now.vehicle.telemetry().clearance_m});
    follow_marks(now, 30.0);
    if (exposed) guidance_ = "You are in sight. Get lower";
}

void Judge::judge_landing(const Sample& now) {
    guidance_ = "The mark is " + now.way_to(marks_[0]);
    note({now.vehicle.telemetry().clearance_m});
    score_.finished = now.vehicle.on_ground();
    if (score_.finished) note({glm::distance(now.place, marks_[0]), sink_m_s_, now.time_s}, 1);
}

void Judge::judge_approach(const Sample& now) {
    const auto slope_deg = [&](Place from, double above_m) {
        return glm::degrees(std::atan2(terrain_.height_m(from) + above_m - terrain_.height_m(marks_[0]),
                                       glm::distance(from, marks_[0])));
    };
    const double high_deg =
        slope_deg(now.place, now.height_m) - slope_deg(plan_.start.place, plan_.start.above_ground_m);
    const dvec2 left_m = marks_[0] - now.place;
    guidance_ = "The mark is " + now.way_to(marks_[0]);
    constexpr double flare_m = 150.0;
    if (glm::length(left_m) > flare_m) {
        note({std::abs(high_deg), std::abs(left_m.x * plan_.course().y - left_m.y * plan_.course().x)});
        guidance_ += fmt::format(". {:.1f} deg {}", std::abs(high_deg), high_deg > 0.0 ? "high" : "low");
    }
    score_.finished = now.vehicle.on_ground();
    if (score_.finished) note({glm::length(left_m), sink_m_s_}, 2);
}

void Judge::judge_traverse(const Sample& now) {
    note({now.vehicle.telemetry().energy_wh, now.vehicle.body().tilt_deg()});
    follow_marks(now, waypoint_reach_m);
    if (score_.measures[0].worst > plan_.budget_wh) score_.failure = "the energy ran out";
}

}  // namespace eyepoint
