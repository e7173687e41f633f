// Choosing a task, guidance through it, and its debrief.
#pragma once

#include "sim/simulator.h"

namespace eyepoint {

// True if the vehicle has been put somewhere new.
[[nodiscard]] bool draw_task_list(Simulator& simulator);
// The briefing and the measures, which become the debrief.
void draw_task_progress(const Simulator& simulator);

}  // namespace eyepoint
