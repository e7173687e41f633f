// Text over the picture: instruments, key help and notices.
#pragma once

#include "app/camera.h"

namespace eyepoint {

void draw_instruments(const Simulation& simulation);
void draw_key_help(const Simulation& simulation, CameraMode mode);
void draw_notice(const std::string& text);

}  // namespace eyepoint
