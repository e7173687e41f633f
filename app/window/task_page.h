// Choosing a task, guidance through it, and its debrief.
#pragma once

#include "app/simulation.h"

namespace eyepoint {

// True if the vehicle has been put somewhere new.
[[nodiscard]] bool draw_task_list(Simulation& simulation);
// The briefing and the measures, which become the debrief.
void draw_task_progress(const Simulation& simulation);

}  // namespace eyepoint
