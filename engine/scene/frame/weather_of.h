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

// From 1 in the open. It depends on the eye's place alone, so channels agree and a turn changes nothing.
[[nodiscard]] float exposure_under_trees(const World& world, const dvec3& eye_m);

// On the Moon, soil is many times brighter down the sun's rays than up them, so Apollo's crews changed the
// aperture as they turned. This scales the exposure likewise, by the same amount for all the views.
[[nodiscard]] float exposure_toward(std::span<const View> views, vec3 sun_direction);

}  // namespace eyepoint
