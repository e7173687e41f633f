// The mask lookup: which of a pixel's 32 subpixels a face of some opacity takes.
#pragma once

#include <array>
#include <bit>

#include "reference/cell/translucency_multiplier.h"

namespace eyepoint::cell {

inline constexpr int subpixels_per_point = 8;

// A byte for each of the four sampling points. The masks of neighbouring opacities differ by one bit at most,
// so that a slow fade does not sparkle.
[[nodiscard]] inline std::uint32_t subpixel_mask(int opacity) {
    static constexpr auto table = [] {
        std::array<std::uint32_t, opaque + 1> masks{};
        for (unsigned value = 0; value < masks.size(); ++value)
            for (unsigned taken = 0; taken < (32 * value + opaque / 2) / opaque; ++taken)
                masks[value] |= 1U << (taken % 4 * 8 + taken / 4);
        return masks;
    }();
    return table[static_cast<std::size_t>(opacity)];
}

[[nodiscard]] inline int subpixels_at(std::uint32_t mask, std::size_t point) {
    return std::popcount((mask >> 8 * point) & 0xffU);
}

}  // namespace eyepoint::cell
