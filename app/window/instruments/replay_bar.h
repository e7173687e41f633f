// Pauses and scrubs a recording.
#pragma once

#include "sim/simulator.h"

namespace eyepoint {

void draw_replay_bar(Simulator& simulator, bool& paused);

}  // namespace eyepoint
