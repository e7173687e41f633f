// What is drawn over the picture and belongs to places in it.
#pragma once

#include "app/window/panels/inspector.h"

namespace eyepoint {

// The inspector's spheres and frozen frustum, and poles at the places that a task is to reach. `view` is one
// that the window with the panel shows, from `left_px` across it.
void mark_view(const View& view, int left_px, const Simulator& simulator, const Inspector& inspector,
               const FrameFacts& facts);
// The view is as wide or as high as the window, and no smaller the other way.
void mask_round_driver_window(const View& view);

}  // namespace eyepoint
