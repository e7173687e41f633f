// The delta Q max calculator (figure 10): how many cells a span crosses.
#pragma once

#include "reference/cell/ij_calculator.h"

namespace eyepoint::cell {

// A size, with an exponent of 5 bits.
template <int SignificandBits>
struct Gradient {
    static constexpr int exponent_bias = 8;
    static constexpr int one = 1 << (SignificandBits - 1);

    int exponent = 0;
    int significand = 0;  // 0, or from `one` up to twice that

    [[nodiscard]] double cells() const { return std::ldexp(significand, exponent - exponent_bias) / one; }
    [[nodiscard]] int rank() const { return 2 * one * exponent + significand; }
};

using DeltaQ = Gradient<7>;  // what is left of 8 bits once the sign has gone
using DeltaQMax = Gradient<6>;

[[nodiscard]] inline DeltaQ size_of(Float23 change) {
    const int exponent = change.exponent - 1 + DeltaQ::exponent_bias;
    if (exponent < 0) return {};
    return {std::min(exponent, 31), std::abs(change.significand) >> 8};
}

[[nodiscard]] inline DeltaQ larger_plus_half_smaller(DeltaQ larger, DeltaQ smaller) {
    if (larger.rank() < smaller.rank()) std::swap(larger, smaller);
    const int sum =
        larger.significand + (smaller.significand >> std::min(larger.exponent - smaller.exponent + 1, 8));
    const int carry = sum / (2 * DeltaQ::one);
    return {std::min(larger.exponent + carry, 31), sum >> carry};
}

// The one circuit serves three times: for the X pattern, for Y, and for the two together.
[[nodiscard]] inline DeltaQMax delta_q_max(const Corners<Float23>& x, const Corners<Float23>& y) {
    const auto diagonal = [](const Corners<Float23>& q) {
        return larger_plus_half_smaller(size_of(q[1] + -q[0]), size_of(q[2] + -q[0]));
    };
    const DeltaQ both = larger_plus_half_smaller(diagonal(x), diagonal(y));
    return {both.exponent, both.significand >> 1};
}

}  // namespace eyepoint::cell
