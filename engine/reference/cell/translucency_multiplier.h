// Multiplies a cell's opacity by its face's, which holds the edge-on fading. Each has 6 bits, and so has the
// result.
#pragma once

#include "core/math.h"

namespace eyepoint::cell {

inline constexpr int opaque = 63;

[[nodiscard]] inline int six_bits_of(std::uint8_t opacity) { return opacity >> 2U; }

// Adding the product's own top bits divides by 63, and not 64, so that opaque times opaque is opaque.
[[nodiscard]] inline int multiply_translucency(int cell, int face) {
    const int product = cell * face + 32;
    return (product + (product >> 6)) >> 6;
}

}  // namespace eyepoint::cell
