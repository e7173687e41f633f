#pragma once

#include "vehicles/external_vehicle.h"

namespace eyepoint {

using Puppet = ExternalVehicle;

}  // namespace eyepoint
