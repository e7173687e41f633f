// The cell map address board (figure 12).
#pragma once

#include "reference/cell/float_to_fixed.h"
#include "reference/cell/level_alpha.h"
#include "texture/cell_map.h"

namespace eyepoint::cell {

// Along one axis: the first of the two cells whose centres lie either side of a pixel's.
struct AxisAddress {
    int cell = 0;      // before any wrapping, so it may be off the map
    int fraction = 0;  // of the way to the second, in 4 bits
    int cells = 1;     // on this level

    [[nodiscard]] int wrapped(bool repeats) const {
        return (repeats ? cell : std::clamp(cell, -1, cells - 1)) & (cells - 1);
    }
};

// An axis that is down to one cell shrinks no further.
[[nodiscard]] inline AxisAddress axis_address(Fixed24 q, int finest_cells, int level) {
    const int shift = std::min(level, std::countr_zero(static_cast<unsigned>(finest_cells)));
    const int less_half = (q.bits >> shift) - (1 << (Fixed24::fraction_bits - 1));
    return {less_half >> Fixed24::fraction_bits, (less_half >> (Fixed24::fraction_bits - 4)) & 15,
            finest_cells >> shift};
}

struct MemoryAddress {
    int bank = 0;  // A or B
    int word = 0;
};

// Of a cell in one of the three shapes, whose X is the longer. The halves of the map change banks from one
// level to the next, so that N and N + 1 can be read at once. Each level's words follow the last's.
[[nodiscard]] inline MemoryAddress memory_address(ivec2 cell, ivec2 shape, int level) {
    const auto half_of = [&](int at_level) { return glm::max(ivec2{shape.x / 2, shape.y} >> at_level, 1); };
    int first_word = 0;
    for (int finer = 0; finer < level; ++finer) first_word += half_of(finer).x * half_of(finer).y;
    const ivec2 half = half_of(level);
    return {(cell.x / half.x + level) % 2, first_word + cell.x % half.x * half.y + cell.y};
}

}  // namespace eyepoint::cell
