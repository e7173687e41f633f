// The vertical interpolator (figure 8): Q on each line, down one side of a span.
#pragma once

#include "reference/cell/float_to_fixed.h"
#include "reference/cell/ij_calculator.h"

namespace eyepoint::cell {

using SpanLine = std::array<Fixed24, span_px>;

[[nodiscard]] inline Fixed24 halfway(Fixed24 from, Fixed24 to) { return from + ((to - from) >> 1); }

// An incrementer steps by quarters to give the even lines, and each odd line is the mean of its neighbours.
[[nodiscard]] inline SpanLine interpolate_down(Fixed24 top, Fixed24 bottom) {
    const Fixed24 quarter = (bottom - top) >> 2;
    SpanLine lines;
    for (std::size_t line = 0; line < lines.size(); line += 2, top = top + quarter) {
        lines[line] = top;
        lines[line + 1] = halfway(top, top + quarter);
    }
    return lines;
}

}  // namespace eyepoint::cell
