// The list of keys that suit the vehicle and the view.
#pragma once

#include "sim/camera.h"
#include "vehicles/control_mapping.h"

namespace eyepoint {

void draw_key_help(const Simulator& simulator, CameraMode mode, const Bindings& bindings, bool replaying);

}  // namespace eyepoint
