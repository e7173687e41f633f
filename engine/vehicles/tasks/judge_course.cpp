// The judge of the first lessons, and of the landings and loads that follow them.
#include <utility>

#include "vehicles/helicopter/sling_load.h"
#include "vehicles/tasks/judge_sample.h"

namespace eyepoint {

void Judge::judge_lift_off(const Sample& now) {
    guidance_ = fmt::format("Height {:.1f} m of {:g}", now.height_m, plan_.height_m());
    note({glm::distance(now.place, plan_.start.place), now.heading_error_deg});
    const bool steady = std::abs(now.telemetry.climb_m_s) < Sample::steady_m_s && !now.vehicle.on_ground();
    // A pupil who has settled at the wrong height is in time judged there, and not left to run out the clock.
    constexpr double patience_s = 30.0;
    const double near_m = now.time_s < patience_s ? 0.8 * score_.measures[2].desired : plan_.height_m();
    if (!holding_from_s_ && steady && std::abs(now.height_error_m) < near_m) holding_from_s_ = now.time_s;
    if (holding_from_s_) {
        note({now.height_error_m}, 2);
        return hold(now, 10.0);
    }
    // It goes on climbing for about a second after the collective is eased.
    const double coming_error_m = now.height_error_m + now.telemetry.climb_m_s;
    if (now.vehicle.on_ground())
        prompt_ = {"Raise the collective, and keep it coming until the wheels leave the ground.",
                   &Controls::collective};
    else if (coming_error_m < -1.0)
        prompt_ = {"A little higher.", &Controls::collective};
    else if (now.height_error_m > 1.0)
        prompt_ = {"That is too high. Lower the collective a little.", &Controls::collective, -1};
    else
        prompt_ = {"Ease off now, and let it settle."};
}

void Judge::judge_spot_turn(const Sample& now) {
    turned_deg_ += wrap_signed_deg(now.heading_error_deg - turned_deg_);
    const double left_deg = 360.0 - std::abs(turned_deg_);
    const int way = turned_deg_ < -20.0 ? -1 : 1;
    guidance_ = fmt::format("Turned {:.0f} deg of 360", std::abs(turned_deg_));
    prompt_ = left_deg > 25.0    ? Prompt{"Press a pedal, and let the nose come round. Leave the rest alone.",
                                       &Controls::pedal, way}
              : left_deg < -10.0 ? Prompt{"You have gone past. Turn back a little.", &Controls::pedal, -way}
              : left_deg > 10.0  ? Prompt{"Nearly round. Only a touch more.", &Controls::pedal, way}
                                 : Prompt{"Centre the pedals, and stop there."};
    note({glm::distance(now.place, plan_.start.place), now.height_error_m});
    if (std::abs(left_deg) > 10.0) return holding_from_s_.reset();
    holding_from_s_ = holding_from_s_.value_or(now.time_s);
    score_.finished = now.time_s - *holding_from_s_ >= 2.0;
    if (score_.finished) note({now.time_s}, 2);
}

void Judge::judge_circuit(const Sample& now) {
    constexpr double corner_m = 150.0;  // a turn at 30 m/s cuts a square corner by about 100 m
    const double error_m =
        now.height_error_m + terrain_.height_m(now.place) - terrain_.height_m(plan_.start.place);
    const double to_mark_m = glm::distance(now.place, marks_[passed_]);
    if (passed_ + 1 == marks_.size()) {
        guidance_ = "The landing place is " + now.way_to(marks_.back());
        prompt_landing(now);
        if (to_mark_m > 100.0 && now.height_m > 0.2 * to_mark_m)
            prompt_ = {"Turn toward the landing place, slow down, and lower the collective.",
                       &Controls::collective, -1};
        score_.finished = now.vehicle.on_ground();
        if (score_.finished) note({to_mark_m, sink_m_s_}, 2);
        return;
    }

    guidance_ = fmt::format("Corner {} of {} is {:.0f} m off. You are {:.0f} m {}", passed_ + 1,
                            marks_.size() - 1, to_mark_m, std::abs(error_m), error_m > 0.0 ? "high" : "low");
    const dvec2 way_m = across_and_along(marks_[passed_] - now.place, now.heading_deg);
    if (passed_ > 0) note({error_m, now.speed_m_s});
    if (passed_ == 0 && now.height_m < 3.0)
        prompt_ = {"Raise the collective, and lift into a hover.", &Controls::collective};
    else if (std::abs(way_m.x) > 0.2 * way_m.y)
        prompt_ = {fmt::format("Bank {} toward the next corner.", way_m.x > 0.0 ? "right" : "left"),
                   &Controls::cyclic_right, way_m.x > 0.0 ? 1 : -1};
    else if (now.speed_m_s < score_.measures[1].desired)
        prompt_ = {"Lower the nose, and gather speed as you climb.", &Controls::cyclic_forward};
    else if (error_m < -8.0)
        prompt_ = {"Climb to the circuit's height.", &Controls::collective};
    else
        prompt_ = {"Good. Hold this height and speed."};
    if (to_mark_m < corner_m) ++passed_;
}

void Judge::judge_autorotation(const Sample& now) {
    constexpr double flare_m = 40.0;
    const double rotor_percent = 100.0 * now.telemetry.rotor_rpm / plan_.start.helicopter.main_rotor.rpm;
    guidance_ = fmt::format("Rotor {:.0f}%. The mark is {}", rotor_percent, now.way_to(marks_[0]));
    if (now.time_s < plan_.start.engine_fails_s) {
        prompt_ = {"Keep your speed, and be ready.", &Controls::cyclic_forward};
    } else if (now.height_m > flare_m || !score_.measures[0].taken) {
        note({rotor_percent - 100.0, now.telemetry.airspeed_m_s});
        prompt_ = {"The engines have failed. Collective down, and glide at 30 m/s.",
                   &Controls::cyclic_forward};
    } else if (now.height_m > 6.0) {
        prompt_ = {"Flare: raise the nose, to slow down and to check the sink.", &Controls::cyclic_forward,
                   -1};
    } else {
        prompt_ = {"Level the nose, and cushion with all the collective.", &Controls::collective};
    }
    score_.finished = now.vehicle.on_ground();
    if (score_.finished) note({glm::distance(now.place, marks_[0]), sink_m_s_, now.speed_m_s}, 2);
}

void Judge::judge_slope_landing(const Sample& now) {
    guidance_ = "The mark is " + now.way_to(marks_[0]);
    prompt_landing(now);
    if (!touched_at_ && now.vehicle.on_ground()) {
        touched_at_ = now.place;
        note({glm::distance(now.place, marks_[0]), sink_m_s_});
    }
    if (!touched_at_) return;
    note({now.heading_error_deg, glm::distance(now.place, *touched_at_)}, 2);
    guidance_ = fmt::format("Tilt {:.0f} deg", now.vehicle.body().tilt_deg());
    constexpr double lowered_deg = 6.0;
    if (now.vehicle.on_ground() && now.telemetry.collective_deg < lowered_deg) {
        holding_from_s_ = holding_from_s_.value_or(now.time_s);
        return hold(now, 3.0);
    }
    holding_from_s_.reset();
    prompt_ = {"One wheel is down. Keep lowering the collective, slowly, and lean into the hill.",
               &Controls::collective, -1};
}

void Judge::judge_sling_load(const Sample& now) {
    const dvec3 offset_m = now.telemetry.load_offset_m().value_or(-up_axis);
    const dvec3 load_m = now.vehicle.body().pose.position_m + offset_m;
    const double height_m = load_m.z - terrain_.height_m(Place{load_m}) - crate_half_m;
    const double off_m = glm::distance(Place{load_m}, marks_[0]);
    const double sink_m_s = (std::exchange(load_height_m_, height_m) - height_m) / (steps_per_look * step_s);
    const bool down = height_m < 0.02;
    lifted_ = lifted_ || height_m > 0.5;
    guidance_ = fmt::format("The crate is {:.1f} m up. The mark is {}", std::max(height_m, 0.0),
                            now.way_to(marks_[0]));
    if (!down) load_sink_m_s_ = sink_m_s;
    if (!down) note({glm::degrees(std::atan2(glm::length(dvec2{offset_m}), cargo_hook_m.z - offset_m.z))});

    if (height_m < 3.0 && off_m > 10.0)
        prompt_ = {"Climb straight up, slowly, until the crate is well clear.", &Controls::collective};
    else if (off_m > 2.0 || now.speed_m_s > 1.0)
        prompt_ = now.steer_to(marks_[0], "Carry it to the mark. Start and stop gently, or it will swing.");
    else
        prompt_ = {"Let the swing die, and then lower it to the ground.", &Controls::collective, -1};

    constexpr double put_back_m = 5.0;  // it may touch again where it began
    if (down && now.telemetry.load_kg == 0.0 && !lifted_)
        score_.failure = "the load was released before it was lifted";
    score_.finished =
        down && lifted_ &&
        (now.telemetry.load_kg == 0.0 || glm::distance(Place{load_m}, plan_.start.place) > put_back_m);
    if (score_.finished) note({off_m, load_sink_m_s_, now.time_s}, 1);
}

}  // namespace eyepoint
