#pragma once

#include "render/gl/pixel_box.h"
#include "scene/frame/draw_list.h"

namespace eyepoint {

// The part of a target that holds the vehicle's shadow on the ground. No other part need look for it.
[[nodiscard]] PixelBox vehicle_shadow_bounds(const DrawList& list, ivec2 size_px);

}  // namespace eyepoint
