// The LOD alpha calculator (figure 11).
#pragma once

#include "reference/cell/delta_q_max.h"

namespace eyepoint::cell {

inline constexpr int coarsest_level = 8;
inline constexpr int whole_alpha = 15;

struct LevelAlpha {
    int level = 0;
    int alpha = 0;  // the share of the next level, in 4 bits

    bool operator==(const LevelAlpha&) const = default;
};

// Once multiplied by 0.65, the exponent is the level, and the four bits after the leading one are alpha.
[[nodiscard]] inline LevelAlpha level_and_alpha(DeltaQMax per_span) {
    constexpr int scale = 666;  // 0.65, in 10 bits
    constexpr int span_bits = 3;
    const int scaled = per_span.significand * scale;
    const int top_bit = static_cast<int>(std::bit_width(static_cast<unsigned>(scaled))) - 1;
    const int level = top_bit - 15 + per_span.exponent - DeltaQMax::exponent_bias - span_bits;
    if (scaled == 0 || level < 0) return {0, 0};
    if (level >= coarsest_level) return {coarsest_level, whole_alpha};
    return {level, (scaled >> (top_bit - 4)) & whole_alpha};
}

}  // namespace eyepoint::cell
