// What each kind of task asks for, in words and in limits.
#pragma once

#include "vehicles/tasks/score.h"
#include "vehicles/tasks/task_plan.h"

namespace eyepoint {

inline constexpr double least_entry_m_s = 3.1;  // to the hover

// In the order in which the judge notes them.
[[nodiscard]] std::vector<Measure> measures_of(const TaskPlan& plan);
[[nodiscard]] std::string usual_briefing(const TaskPlan& plan);

}  // namespace eyepoint
