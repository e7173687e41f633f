// Where the controls stand past any assist, and how the air and the ground move past the vehicle.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

// Its lower right corner is so far from the window's.
void draw_control_overlay(const Vehicle& vehicle, Units units, vec2 offset_pt);

}  // namespace eyepoint
