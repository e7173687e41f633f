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

    // Of its pattern, to give that cover. The logistic curve stands in for the distribution of the pattern's
    // values.
    [[nodiscard]] float threshold_shift() const {
        return static_cast<float>(0.07 * std::log((1.0 - cover + 1e-6) / (cover + 1e-6)));
    }

    // The extinction round an eye at this height. A closed layer hides its plane so, before the eye is near
    // enough to see that it has no thickness.
    [[nodiscard]] double veil_per_m(double eye_m) const {
        constexpr double half_depth_m = 110.0;
        constexpr double thickest_per_m = 0.05;
        const double within = saturate(1.0 - std::abs(height_m - eye_m) / half_depth_m);
        return thickest_per_m * std::pow(ease(0.8, 1.0, cover) * within, 3.0);
    }
};

// It holds the clouds of every cover; see Quadric::cover_rank. The terrain must outlive it.
[[nodiscard]] Scatter gather_clouds(const Terrain& terrain, Seed seed, const CloudPlan& plan);

}  // namespace eyepoint
