#pragma once

#include "scene/draw_list.h"

namespace eyepoint {

struct PixelBox {
    ivec2 low{0};
    ivec2 high{0};  // one past the last
};

// The part of a target that holds the vehicle's shadow on the ground. No other part need look for it.
[[nodiscard]] PixelBox vehicle_shadow_bounds(const DrawList& list, ivec2 size_px);

}  // namespace eyepoint
