// What each level of quality buys.
#pragma once

namespace eyepoint {

// `automatic` keeps the number that release 0.1.0 gave it, so these are not in order of cost.
enum class Quality { low, medium, high, automatic, ultra };

struct QualityLevel {
    int ground_window_tiles;  // each way; the ground's texels are the finer, the more there are
    double tree_model_reach;  // scales the distance within which trees are models
    bool supersampled;        // four samples a pixel
    // Between the samples of a ray through cumulus: in widths of a pixel there, and at the least.
    double cloud_step_px = 32.0;
    double least_cloud_step_m = 55.0;
    double cloud_terms = 4.0;  // of its pattern, at the most

    // Until a governor chooses for it, `automatic` is medium.
    [[nodiscard]] static constexpr QualityLevel of(Quality quality) {
        switch (quality) {
            case Quality::low: return {4, 0.6, false, 48.0, 80.0, 3.0};
            case Quality::high: return {16, 1.8, true, 14.0, 26.0, 5.0};
            case Quality::ultra: return {16, 4.0, true, 8.0, 15.0, 6.0};
            default: return {8, 1.0, false};
        }
    }
};

}  // namespace eyepoint
