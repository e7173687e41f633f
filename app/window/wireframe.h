// Lines over the picture: bounding spheres, and the edges of a frozen frustum.
#pragma once

#include "app/window/inspector.h"

namespace eyepoint {

// `view` is one that the window with the panel shows, from `left_px` across it.
void draw_wireframe(const Inspector& inspector, const FrameFacts& facts, Curvature curvature,
                    const View& view, int left_px);

}  // namespace eyepoint
