// The dual multiplier and summer, and the adder after it (figures 5 and 6).
#pragma once

#include "reference/cell/ij_calculator.h"

namespace eyepoint::cell {

// C1 + C2 I + C3 J above the line, or C4 + C5 I + C6 J below it.
struct Linear {
    Float22 start;
    Float22 per_i;
    Float22 per_j;
};

[[nodiscard]] inline Float22 multiply_and_sum(const Linear& terms, const ScreenOffset& at) {
    return terms.start + (product<Float22>(terms.per_i, at.i) + product<Float22>(terms.per_j, at.j));
}

}  // namespace eyepoint::cell
