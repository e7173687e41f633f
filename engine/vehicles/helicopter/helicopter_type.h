#pragma once

#include "vehicles/vehicle_type.h"

namespace eyepoint {

extern const VehicleType helicopter_type;

}  // namespace eyepoint
