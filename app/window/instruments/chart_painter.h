// The picture that a chart is drawn over.
#pragma once

#include "scene/world/world.h"

namespace eyepoint {

[[nodiscard]] inline double side_of(const Area& area) { return area.high.x - area.low.x; }

// Lit from the north-west, as maps are. Its rows run northward.
[[nodiscard]] Image<Rgba8> paint_chart(const World& world, const Area& area, int texels);

}  // namespace eyepoint
