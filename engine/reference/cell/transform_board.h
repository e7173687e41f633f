// The translucency and modulation transform board (figure 15).
#pragma once

#include "texture/transform_maps.h"

namespace eyepoint::cell {

[[nodiscard]] inline glm::ivec4 transformed(glm::ivec4 cell, const TransformTable& modulation,
                                            const TransformTable& translucency) {
    for (int value = 0; value < 4; ++value)
        cell[value] = (value < 3 ? modulation : translucency)[static_cast<std::size_t>(cell[value])];
    return cell;
}

}  // namespace eyepoint::cell
