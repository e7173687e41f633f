// The I, J calculator (figure 4): the four corners of a span, from the middle of the screen.
#pragma once

#include <array>

#include "reference/cell/board_float.h"

namespace eyepoint::cell {

inline constexpr int span_px = 8;  // along each side

struct ScreenOffset {
    Float22 i;  // right
    Float22 j;  // down
};

// Top left, top right, bottom left, bottom right.
template <class T>
using Corners = std::array<T, 4>;

// A bit below the units is pulled up, which moves each corner to the centre of its pixel.
[[nodiscard]] inline Corners<ScreenOffset> span_corners(ivec2 span, ivec2 middle_px) {
    Corners<ScreenOffset> corners;
    for (int corner = 0; ScreenOffset & offset : corners) {
        const ivec2 halves = 2 * ((span + ivec2{corner % 2, corner / 2}) * span_px - middle_px) + 1;
        offset = {Float22::nearest(halves.x, -1), Float22::nearest(halves.y, -1)};
        ++corner;
    }
    return corners;
}

}  // namespace eyepoint::cell
