#pragma once

#include "vehicles/vehicle_type.h"

namespace eyepoint {

extern const VehicleType rover_type;

}  // namespace eyepoint
