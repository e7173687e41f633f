// The list of keys that suit the vehicle and the view.
#pragma once

#include "app/camera.h"

namespace eyepoint {

void draw_key_help(const Simulation& simulation, CameraMode mode);

}  // namespace eyepoint
