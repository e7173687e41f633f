// The boards' floating point: a significand of 16 bits in two's complement, and an exponent.
#pragma once

#include <bit>

#include "core/math.h"

namespace eyepoint::cell {

template <int ExponentBits>
struct BoardFloat {
    static constexpr int least_exponent = -(1 << (ExponentBits - 1));
    static constexpr int most_exponent = -least_exponent - 1;

    int significand = 0;  // 0, or from 2^14 up to 2^15 in size
    int exponent = least_exponent;

    // The nearest to whole * 2^shift. What is too small is 0, and what is too large is the largest.
    [[nodiscard]] static BoardFloat nearest(std::int64_t whole, int shift) {
        auto size = static_cast<std::uint64_t>(std::abs(whole));
        const int spare = static_cast<int>(std::bit_width(size)) - 15;
        size = spare > 0 ? ((size >> (spare - 1)) + 1) >> 1U : size << -spare;
        const auto carry = static_cast<int>(size >> 15U);
        const int exponent = shift + spare + carry + 15;
        if (whole == 0 || exponent < least_exponent) return {};
        const int magnitude = exponent > most_exponent ? 0x7fff : static_cast<int>(size >> carry);
        return {whole < 0 ? -magnitude : magnitude, std::min(exponent, most_exponent)};
    }
    [[nodiscard]] static BoardFloat of(double value) {
        int exponent = 0;
        const double fraction = std::frexp(value, &exponent);
        return nearest(std::llround(std::ldexp(fraction, 40)), exponent - 40);
    }

    [[nodiscard]] double value() const { return std::ldexp(significand, exponent - 15); }
    [[nodiscard]] BoardFloat operator-() const { return {-significand, exponent}; }

    [[nodiscard]] BoardFloat operator+(BoardFloat other) const {
        constexpr int guard_bits = 17;
        const int larger = std::max(exponent, other.exponent);
        const auto aligned = [&](BoardFloat term) {
            return (std::int64_t{term.significand} << guard_bits) >> std::min(larger - term.exponent, 62);
        };
        return nearest(aligned(*this) + aligned(other), larger - 15 - guard_bits);
    }
};

using Float22 = BoardFloat<6>;
using Float23 = BoardFloat<7>;  // a product's exponent needs one bit more

template <class Result>
[[nodiscard]] Result product(Float22 a, Float22 b) {
    return Result::nearest(std::int64_t{a.significand} * b.significand, a.exponent + b.exponent - 30);
}

}  // namespace eyepoint::cell
