#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

// As the list's eye finds it. The list must have its world, view, settings and cloud layer.
[[nodiscard]] Weather weather_of(const DrawList& list, const Snapshot& snapshot);

// Sets the list's rain, wetness and eye's velocity. It needs its cloud layer, and comes before weather_of().
void add_rain(DrawList& list, const Snapshot& snapshot);

}  // namespace eyepoint
