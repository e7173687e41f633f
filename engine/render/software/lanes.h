// Eight pixels of a row, worked at once. Such values must not leave the function that with_widest_vectors()
// compiles.
#pragma once

#include <cstring>

#include "core/image.h"

// Wide code and narrow code return a vector in different registers, so no call may be left between them.
// GCC's `flatten` sees to that, but Clang's goes only one call deep. Enclose every function that takes or
// gives lanes.
#ifdef __clang__
#define EYEPOINT_BEGIN_LANES \
    _Pragma("clang attribute push(__attribute__((always_inline)), apply_to = function)")
#define EYEPOINT_END_LANES _Pragma("clang attribute pop")
#else
#define EYEPOINT_BEGIN_LANES
#define EYEPOINT_END_LANES
#endif

EYEPOINT_BEGIN_LANES
namespace eyepoint::lanes {

inline constexpr int count = 8;
using Floats = float __attribute__((vector_size(32)));
using Ints = std::int32_t __attribute__((vector_size(32)));
using Halves = std::uint16_t __attribute__((vector_size(32)));  // two to a pixel
using Pairs = std::uint64_t __attribute__((vector_size(32)));

template <class Value>
Value load(const void* from) {
    Value value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

void store(void* to, const auto& value) { std::memcpy(to, &value, sizeof value); }

inline bool any(Ints truths) {
    const Pairs halves = Pairs(truths) | __builtin_shufflevector(Pairs(truths), Pairs(truths), 2, 3, 0, 1);
    return (halves[0] | halves[1]) != 0;
}
inline Floats where(Ints truths, Floats values) { return Floats(truths & Ints(values)); }
inline Floats to_floats(Ints values) { return __builtin_convertvector(values, Floats); }
inline Ints to_ints(Floats values) { return __builtin_convertvector(values, Ints); }

// In 256ths of a byte's step.
struct Cells {
    Ints red_and_blue;
    Ints green_and_opacity;

    static constexpr float per_step = 1.0f / (255.0f * 256.0f);

    [[nodiscard]] Floats red() const { return to_floats(red_and_blue & 0xFFFF); }
    [[nodiscard]] Floats green() const { return to_floats(green_and_opacity & 0xFFFF); }
    [[nodiscard]] Floats blue() const { return to_floats(red_and_blue >> 16 & 0xFFFF); }
    [[nodiscard]] Floats opacity() const { return to_floats(green_and_opacity >> 16 & 0xFFFF); }
};

// Mixes the square of four cells that starts at first(lane). The lowest bytes of `across` and `up` place each
// pixel within its square. One product weighs two channels; the processor must be little-endian.
template <class First>
Cells smoothed(const First& first, int row_length, Ints across, Ints up) {
    const auto both = [](Ints part) { return Halves(part | part << 16); };
    const Halves right = both(across & 255);
    const Halves above = both(up & 255);
    const Halves both_ways = right * above >> 8;
    Halves red_and_blue{};
    Halves green_and_opacity{};
    const auto add = [&](Ints four, Halves weight) {
        red_and_blue += (Halves(four) & 255) * weight;
        green_and_opacity += (Halves(four) >> 8) * weight;
    };
    const auto add_row = [&](std::ptrdiff_t onward, Halves left_weight, Halves right_weight) {
        const auto pair = [&](int lane) { return load<std::uint64_t>(first(lane) + onward); };
        const auto low = Floats(Pairs{pair(0), pair(1), pair(4), pair(5)});
        const auto high = Floats(Pairs{pair(2), pair(3), pair(6), pair(7)});
        add(Ints(__builtin_shufflevector(low, high, 0, 2, 8, 10, 4, 6, 12, 14)), left_weight);
        add(Ints(__builtin_shufflevector(low, high, 1, 3, 9, 11, 5, 7, 13, 15)), right_weight);
    };
    add_row(0, 256 - right - above + both_ways, right - both_ways);
    add_row(row_length, above - both_ways, both_ways);
    return {Ints(red_and_blue), Ints(green_and_opacity)};
}

}  // namespace eyepoint::lanes
EYEPOINT_END_LANES
