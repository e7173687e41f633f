// The pilot's instruments.
#pragma once

#include "vehicles/helicopter/helicopter_spec.h"
#include "vehicles/looks.h"

namespace eyepoint {

[[nodiscard]] std::shared_ptr<const Model> flight_panel(const HelicopterSpec& spec, const VehicleMoment& now);

}  // namespace eyepoint
