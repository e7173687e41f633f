// The repeating maps that give the ground detail finer than its tiles. Each is painted without regard to
// its edges, as a photograph would be; blend_tile_edges makes it repeat. Every channel has a mean of one
// half.
#pragma once

#include "core/image.h"
#include "core/random.h"

namespace eyepoint {

inline constexpr int ground_detail_cells = 512;  // along each side

enum class Surface { grass, dust, cratered_dust };

// Grass: red, green and blue brightness of blades of grass, then a mottle for use at a larger scale.
// Dust: slope east and north, brightness, then a mottle.
[[nodiscard]] Image<vec4> paint_ground_detail(Surface surface, Seed seed);

}  // namespace eyepoint
