// Fair-weather cumulus: clusters of ellipsoids on a common base (Gardner, 1984).
#pragma once

#include "scene/world/scatter.h"
#include "terrain/terrain.h"

namespace eyepoint {

struct CloudPlan {
    double cover = 0.3;  // 0 to 1
    double base_m = 1500.0;
};

// A textured plane across the whole sky, which curves with the ground.
struct CloudLayer {
    double height_m = 3000.0;
    double cover = 0.5;
    PatternId pattern = cumulus_pattern;
};

// It holds the clouds of every cover; see Quadric::cover_rank. The terrain must outlive it.
[[nodiscard]] Scatter gather_clouds(const Terrain& terrain, Seed seed, const CloudPlan& plan);

}  // namespace eyepoint
