// A scored task, as a scene defines it. docs/tasks.md says what each kind asks.
#pragma once

#include <string>

#include "vehicles/vehicle.h"

namespace eyepoint {

enum class TaskKind { tree_hover, hover, reposition, slalom, masked_run, landing, traverse, approach };
inline constexpr std::array<std::string_view, 8> task_kind_names{
    "tree_hover", "hover", "reposition", "slalom", "masked_run", "landing", "traverse", "approach"};

inline constexpr int slalom_gates = 4;
inline constexpr double slalom_spacing_m = 152.4;
inline constexpr double slalom_offset_m = 15.24;
inline constexpr double tree_clearance_m = 1.0;
inline constexpr double waypoint_reach_m = 5.0;  // of the rover

struct TaskPlan {
    std::string name;
    std::string briefing;  // the scene's own words, if any
    TaskKind kind = TaskKind::hover;
    VehicleStart start;         // the task is flown at this height above the ground
    std::vector<Place> points;  // at least one, and none is where the one before it is
    std::optional<Wind> wind;
    std::optional<double> sun_elevation_deg;  // below the horizon, the lamp is lit too
    double limit_s = 300.0;
    double budget_wh = 0.0;
    double ceiling_m = infinity;
    std::optional<dvec3> watcher_m;  // its height is above the ground
    std::size_t vehicle = 0;         // which of the scene's it is for

    // From the start toward the first point.
    [[nodiscard]] dvec2 course() const { return glm::normalize(points[0] - start.place); }
    // The first is to the right.
    [[nodiscard]] Place slalom_gate(int gate) const {
        return points[0] + gate * slalom_spacing_m * course() +
               (gate % 2 == 0 ? slalom_offset_m : -slalom_offset_m) * dvec2{course().y, -course().x};
    }
};

}  // namespace eyepoint
