// The helicopter's dials.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

void draw_flight_instruments(const Vehicle& helicopter, const HelicopterSpec& spec, Units units);

}  // namespace eyepoint
