// Text over the picture: instruments, key help and notices.
#pragma once

#include "app/camera.h"

namespace eyepoint {

void draw_instruments(const Simulation& simulation);
void draw_key_help(const Simulation& simulation, CameraMode mode);
// The view is as wide or as high as the window, and no smaller the other way.
void mask_round_driver_window(const View& view);
void draw_notice(const std::string& text);

}  // namespace eyepoint
