// The rover's row of figures.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

void draw_rover_instruments(const Vehicle& rover);

}  // namespace eyepoint
