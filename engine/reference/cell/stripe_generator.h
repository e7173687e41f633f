// Stripe texture, the other source that figure 15 can select. It needs no memory: the bits of Q are the
// pattern.
#pragma once

#include "reference/cell/float_to_fixed.h"
#include "reference/cell/level_alpha.h"

namespace eyepoint::cell {

// From 0 to 255, with a period of 256 cells. It sinks to its mean through level 5.
[[nodiscard]] inline int stripe_value(Fixed24 q, LevelAlpha detail) {
    const int phase = (q.bits >> (Fixed24::fraction_bits - 1)) & 511;
    const int wave = phase < 256 ? 255 - phase : phase - 256;
    const int contrast = std::clamp(16 * (6 - detail.level) - detail.alpha, 0, 16);
    return (wave * contrast + 128 * (16 - contrast)) >> 4;
}

}  // namespace eyepoint::cell
