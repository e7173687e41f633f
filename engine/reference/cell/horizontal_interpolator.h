// The horizontal interpolator (figure 9): Q at each pixel of a line, by halving alone.
#pragma once

#include "reference/cell/vertical_interpolator.h"

namespace eyepoint::cell {

[[nodiscard]] inline SpanLine interpolate_across(Fixed24 left, Fixed24 right) {
    SpanLine pixels{left};
    for (std::size_t step = span_px / 2; step > 0; step /= 2)
        for (std::size_t at = step; at < pixels.size(); at += 2 * step)
            pixels[at] = halfway(pixels[at - step], at + step < pixels.size() ? pixels[at + step] : right);
    return pixels;
}

}  // namespace eyepoint::cell
