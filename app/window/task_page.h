// Choosing a task, guidance through it, and its debrief; and a replay's controls.
#pragma once

#include "app/simulation.h"
#include "scene/view.h"

namespace eyepoint {

// True if the vehicle has been put somewhere new.
[[nodiscard]] bool draw_task_list(Simulation& simulation);
// The briefing and the measures, which become the debrief.
void draw_task_progress(const Simulation& simulation);
// Poles at the places to be reached.
void draw_task_marks(const Simulation& simulation, const View& view, Curvature curvature);
void draw_replay_bar(Simulation& simulation, bool& paused);

}  // namespace eyepoint
