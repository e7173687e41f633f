// Where the autopilot means to be at each instant of a task.
#pragma once

#include "vehicles/tasks/task_plan.h"

namespace eyepoint {

// East, north, and the wheels' height above the ground, or for a circuit above its start. For the tree hover
// it is only the start.
[[nodiscard]] dvec3 planned_position_m(const TaskPlan& plan, double time_s);

}  // namespace eyepoint
