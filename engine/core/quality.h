// What each level of quality buys.
#pragma once

namespace eyepoint {

// `automatic` keeps the number that release 0.1.0 gave it, so these are not in order of cost.
enum class Quality { low, medium, high, automatic, ultra };

struct QualityLevel {
    int ground_window_tiles;  // each way; the ground's texels are the finer, the more there are
    double tree_model_reach;  // scales the distance within which trees are models
    bool supersampled;        // four samples a pixel
    int cascades;             // of shadow maps; with none, shadows are worked out on the CPU
    int cascade_texels;       // along each side

    // Until a governor chooses for it, `automatic` is medium.
    [[nodiscard]] static constexpr QualityLevel of(Quality quality) {
        switch (quality) {
            case Quality::low:
                return {4, 0.6, false, 0, 0};
            case Quality::high:
                return {16, 1.8, true, 3, 2048};
            case Quality::ultra:
                return {16, 4.0, true, 4, 4096};
            default:
                return {8, 1.0, false, 0, 0};
        }
    }
};

}  // namespace eyepoint
