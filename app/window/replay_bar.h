// Pauses and scrubs a recording.
#pragma once

#include "app/simulation.h"

namespace eyepoint {

void draw_replay_bar(Simulation& simulation, bool& paused);

}  // namespace eyepoint
