#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

// As the list's eye finds it. The list must have its world, view, settings and cloud layer.
[[nodiscard]] Weather weather_of(const DrawList& list, const Snapshot& snapshot);

// Sets the list's rain, wetness and eye's velocity. It needs its cloud layer, and comes before weather_of().
void add_rain(DrawList& list, const Snapshot& snapshot);

// How many times as far an eye sees at this height above the origin's ground, as it does on that ground.
[[nodiscard]] inline double clearing_with_height(double height_m) {
    constexpr double haze_depth_m = 1500.0;
    return std::max(height_m / haze_depth_m, 1.0);
}

}  // namespace eyepoint
