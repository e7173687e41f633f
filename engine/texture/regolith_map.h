// The detail map of lunar soil, with the shadows that its clods, stones and pits cast on it.
#pragma once

#include "texture/ground_maps.h"

namespace eyepoint {

// The layout is that of paint_ground_detail, with no shadows. The means are not yet one half.
[[nodiscard]] Image<vec4> paint_regolith(Surface surface, Seed seed);

// From 0 to 1: how much of the sun reaches each cell, past the others. Heights are in cells, and the ground
// repeats. `toward_sun` is a unit vector, and `sun_slope` the tangent of the sun's elevation.
[[nodiscard]] Image<float> sunlight_over(const Image<float>& heights, vec2 toward_sun, float sun_slope);

// ground_detail(surface), whose third channel holds the sunlight over twice its mean. So shadows add
// contrast, and leave the ground as bright from afar. The sun is taken in steps, and the last few maps are
// kept.
[[nodiscard]] std::shared_ptr<const CellMap> shadowed_regolith(Surface surface, const dvec3& sun_direction);

}  // namespace eyepoint
