// The float to fixed calculator and the P0 summer (figure 7).
#pragma once

#include "reference/cell/board_float.h"

namespace eyepoint::cell {

// Cells of level 0, in 24 bits of which 8 are the fraction. It wraps round, as a tiled map does.
struct Fixed24 {
    static constexpr int fraction_bits = 8;

    std::int32_t bits = 0;

    [[nodiscard]] static Fixed24 wrapped(std::int64_t bits) {
        return {static_cast<std::int32_t>(((bits + 0x800000) & 0xffffff) - 0x800000)};
    }
    [[nodiscard]] static Fixed24 of(double cells) {
        return wrapped(std::llround(std::ldexp(std::fmod(cells, 65536.0), fraction_bits)));
    }

    [[nodiscard]] double cells() const { return std::ldexp(bits, -fraction_bits); }
    [[nodiscard]] Fixed24 operator+(Fixed24 other) const { return wrapped(bits + other.bits); }
    [[nodiscard]] Fixed24 operator-(Fixed24 other) const { return wrapped(bits - other.bits); }
    [[nodiscard]] Fixed24 operator>>(int shift) const { return {bits >> shift}; }
};

[[nodiscard]] inline Fixed24 to_fixed(Float23 q, Fixed24 p0) {
    const int shift = std::clamp(q.exponent - 15 + Fixed24::fraction_bits, -16, 24);
    return p0 + Fixed24::wrapped(shift >= 0 ? std::int64_t{q.significand} << shift : q.significand >> -shift);
}

}  // namespace eyepoint::cell
