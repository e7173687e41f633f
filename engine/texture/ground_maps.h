// The repeating maps that give the ground detail finer than its tiles. Each is painted without regard to
// its edges, as a photograph would be; blend_tile_edges makes it repeat. Every channel has a mean of one
// half.
#pragma once

#include <memory>

#include "core/random.h"
#include "texture/cell_map.h"

namespace eyepoint {

inline constexpr int ground_detail_cells = 512;  // along each side

enum class Surface { land, dust, cratered_dust };

// Land: the brightness of grass, its dryness, and the brightness of dirt and of rock.
// Dust: slope east and north, sunlight (see texture/regolith_map.h), and brightness.
[[nodiscard]] Image<vec4> paint_ground_detail(Surface surface, Seed seed);

// Painted on first use, and kept.
[[nodiscard]] const std::shared_ptr<const CellMap>& ground_detail(Surface surface);

}  // namespace eyepoint
