#pragma once

#include <bit>

#include "render/passes/pass.h"

namespace eyepoint {

// The passes that scan cell texture on the CPU know only its usual switches, and draw no labels.
[[nodiscard]] inline bool cells_scannable(const Pass& pass) {
    const CellOptions& cells = pass.options.cells;
    return !pass.survey && cells.texture && cells.smoothing && cells.levels && cells.blend_levels &&
           cells.baked_blends && cells.show_levels == ShowLevels::off &&
           std::endian::native == std::endian::little;
}

}  // namespace eyepoint
