// The cell alpha blend board (figure 14).
#pragma once

#include "reference/cell/level_alpha.h"

namespace eyepoint::cell {

// One less alpha is alpha with its four bits inverted, so the two weights add up to 15.
[[nodiscard]] inline glm::ivec4 blend_levels(glm::ivec4 finer, glm::ivec4 coarser, int alpha) {
    return (finer * (alpha ^ whole_alpha) + coarser * alpha + whole_alpha / 2) / whole_alpha;
}

}  // namespace eyepoint::cell
