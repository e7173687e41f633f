// What the judge sees of a vehicle at one look.
#pragma once

#include <fmt/format.h>

#include "vehicles/helicopter/attitude_hold.h"
#include "vehicles/tasks/judge.h"

namespace eyepoint {

struct Judge::Sample {
    static constexpr double steady_m_s = 0.5;

    const Vehicle& vehicle;
    Telemetry telemetry;
    double time_s;
    Place place;
    double speed_m_s;
    double heading_deg;
    double heading_error_deg;  // to the right
    double height_m;
    double height_error_m;  // upward

    [[nodiscard]] std::string way_to(Place mark) const {
        const dvec2 way_m = across_and_along(mark - place, heading_deg);
        return fmt::format("{:.1f} m {}, {:.1f} m {}", std::abs(way_m.y), way_m.y < 0.0 ? "back" : "ahead",
                           std::abs(way_m.x), way_m.x < 0.0 ? "left" : "right");
    }
    [[nodiscard]] double right_of(Place on_line, dvec2 course) const {
        return glm::dot(place - on_line, dvec2{course.y, -course.x});
    }
    // The cyclic that moves it toward a place, or that slows it if it would overshoot.
    [[nodiscard]] Prompt steer_to(Place mark, std::string text) const {
        const dvec2 way_m = across_and_along(mark - place, heading_deg);
        if (square(speed_m_s) > 3.0 * glm::length(way_m) + 1.0)
            return {"Slow down now, or you will pass the mark."};
        const int axis = std::abs(way_m.x) > std::abs(way_m.y) ? 0 : 1;
        return {std::move(text), axis == 0 ? &Controls::cyclic_right : &Controls::cyclic_forward,
                way_m[axis] > 0.0 ? 1 : -1};
    }
};

}  // namespace eyepoint
