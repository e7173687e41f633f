// The cell smoother (figure 13), with its edge control.
#pragma once

#include "reference/cell/cell_memory.h"

namespace eyepoint::cell {

inline constexpr int top_smoothed = 16 * top_cell;

struct EdgeControl {
    MapEdges edges = MapEdges::hold;
    int code = 0;  // the translucency beyond the edge, in 4 bits
};

// Four cells of 4 bits in, and 8 bits out. The weights come from a table of the two fractions, and add up to
// 256.
[[nodiscard]] inline glm::ivec4 smooth_cells(CellWord word, const AxisAddress& x, const AxisAddress& y,
                                             EdgeControl edge) {
    // At a held edge, the cell within the map stands for both.
    const auto held = [&](const AxisAddress& axis, int second) {
        return edge.edges == MapEdges::repeat ? second
               : axis.cell < 0                ? 1
               : axis.cell >= axis.cells - 1  ? 0
                                              : second;
    };
    const auto outside = [](const AxisAddress& axis, int second) {
        return axis.cell + second < 0 || axis.cell + second >= axis.cells;
    };
    glm::ivec4 sum{0};
    for (int up = 0; up < 2; ++up)
        for (int right = 0; right < 2; ++right) {
            glm::ivec4 cell = (glm::ivec4{word} >> 4 * (held(x, right) + 2 * held(y, up))) & top_cell;
            if (edge.edges == MapEdges::code && (outside(x, right) || outside(y, up))) cell.a = edge.code;
            sum +=
                cell * (right == 1 ? x.fraction : 16 - x.fraction) * (up == 1 ? y.fraction : 16 - y.fraction);
        }
    return (sum + 8) >> 4;
}

// Back to the map's own values, from 0 to 255.
[[nodiscard]] inline glm::ivec4 modulated(glm::ivec4 smoothed, const CellRange& range) {
    return range.low + (smoothed * (range.high - range.low) + top_smoothed / 2) / top_smoothed;
}

}  // namespace eyepoint::cell
