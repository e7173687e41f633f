// What a helicopter shows beyond its own body: lights, dust, a sling load, and what a crash leaves.
#pragma once

#include "vehicles/helicopter/helicopter_spec.h"
#include "vehicles/looks.h"

namespace eyepoint {

void add_helicopter_effects(const HelicopterSpec& spec, const VehicleMoment& now, const World& world,
                            VehicleEffects& effects);

}  // namespace eyepoint
