// Division, by a table of reciprocals and a multiplier (figure 6).
#pragma once

#include <array>

#include "reference/cell/board_float.h"

namespace eyepoint::cell {

// A corner of a span may lie beyond its face's horizon, where the denominator is no longer positive. It is
// then taken to be on the horizon, and as far off as can be.
[[nodiscard]] inline Float22 reciprocal(Float22 denominator) {
    constexpr int entries = 1 << 14;
    static const auto table = [] {
        std::array<std::uint16_t, entries> made{};
        for (int significand = entries; std::uint16_t & entry : made)
            entry = static_cast<std::uint16_t>(((1 << 30) / significand++ + 1) / 2);
        return made;
    }();
    if (denominator.significand <= 0) return {0x7fff, Float22::most_exponent};
    return Float22::nearest(table[static_cast<std::size_t>(denominator.significand - entries)],
                            -14 - denominator.exponent);
}

[[nodiscard]] inline Float23 quotient(Float22 numerator, Float22 denominator) {
    return product<Float23>(numerator, reciprocal(denominator));
}

}  // namespace eyepoint::cell
