// The driver's instruments.
#pragma once

#include "vehicles/looks.h"
#include "vehicles/rover/rover_spec.h"

namespace eyepoint {

[[nodiscard]] std::shared_ptr<const Model> rover_console(const RoverSpec& spec, const VehicleMoment& now);

}  // namespace eyepoint
