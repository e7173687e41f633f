// The judge of the lander's task.
#include <fmt/format.h>

#include "vehicles/lander/lander_fuel.h"
#include "vehicles/lander/lander_looks.h"
#include "vehicles/tasks/judge.h"
#include "vehicles/tasks/judge_sample.h"

namespace eyepoint {

void Judge::judge_touchdown(const Sample& now) {
    const Place pad = marks_[0];
    const double range_m = glm::distance(now.place, pad);
    const LanderSpec& spec = plan_.start.lander;
    const RigidBody& body = now.vehicle.body();
    if (!touched_at_ && now.vehicle.on_ground()) {
        touched_at_ = now.place;
        note({range_m, sink_m_s_, drift_m_s_, hover_left_s(spec, now.telemetry)});
    }
    if (touched_at_) {
        guidance_ = fmt::format("Tilt {:.0f} deg", body.tilt_deg());
        prompt_ = {"You are down. Stop the engine, and let it settle.", &Controls::throttle, -1};
        const bool still =
            now.vehicle.on_ground() && now.telemetry.thrust_n == 0.0 && glm::length(body.velocity_m_s) < 0.05;
        holding_from_s_ = still ? holding_from_s_.value_or(now.time_s) : std::optional<double>{};
        score_.finished = holding_from_s_ && now.time_s - *holding_from_s_ >= 1.0;
        if (score_.finished) note({body.tilt_deg()}, 4);
        return;
    }

    guidance_ = "The pad is " + now.way_to(pad);
    if (const double down_deg = landing_point_deg(spec, body.pose, {pad, terrain_.height_m(pad)});
        down_deg > 0.0 && down_deg < 62.0)
        guidance_ += fmt::format(". Window scale {:.0f}", down_deg);
    // Where it would come to rest, if it braked from now as the assist does.
    const dvec2 level_m_s{body.velocity_m_s};
    const dvec2 short_m =
        across_and_along(pad - now.place - level_m_s * (3.5 + now.speed_m_s / 1.45), now.heading_deg);
    const int axis = std::abs(short_m.x) > 0.3 * std::abs(short_m.y) ? 0 : 1;
    const double sink_m_s = -now.telemetry.climb_m_s;
    const double spare_m = now.height_m - (range_m > 8.0 ? 12.0 + 0.15 * range_m : 0.0);
    const double safe_m_s = range_m > 8.0 ? 0.15 * now.speed_m_s + 0.1 * spare_m : 0.8 + 0.09 * spare_m;
    // An approach may brake more gently than the assist does, so it is short only when it is far too slow.
    const double allowed_m = 3.0 + range_m * (axis == 1 && short_m.y > 0.0 ? 0.55 : 0.12);
    if (sink_m_s >
        std::clamp(safe_m_s, now.height_m > 6.0 ? 0.6 : 0.0, 0.8 + std::sqrt(std::max(now.height_m, 0.0))) +
            0.2)
        prompt_ = {"You are coming down too fast. More thrust.", &Controls::throttle};
    else if (std::abs(short_m[axis]) > allowed_m)
        prompt_ = {axis == 0         ? "Lean sideways, toward the pad."
                   : short_m.y > 0.0 ? "You will stop short of the pad. Lean forward."
                                     : "You will pass the pad. Lean back.",
                   axis == 0 ? &Controls::stick_right : &Controls::stick_forward,
                   short_m[axis] > 0.0 ? 1 : -1};
    else if (sink_m_s < 0.4 * std::min(safe_m_s, 12.0) &&
             hover_left_s(spec, now.telemetry) < 100.0 + now.height_m)
        prompt_ = {"Come down faster, or the fuel will run out.", &Controls::throttle, -1};
    else
        prompt_ = {range_m > 8.0 ? "Good. Keep braking toward the pad."
                                 : "You are over the pad. Straight down, and gently."};
}

}  // namespace eyepoint
