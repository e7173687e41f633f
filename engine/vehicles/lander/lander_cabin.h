// What the commander sees of the cabin: the window with its landing-point scale, and the instruments.
#pragma once

#include "vehicles/lander/lander_looks.h"

namespace eyepoint {

// At the usual size.
void add_lander_cabin(const LanderSpec& spec, const VehicleMoment& now, Parts& parts);

}  // namespace eyepoint
