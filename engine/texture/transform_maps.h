// The patent's transform maps: tables that turn a cell's value into a face's modulation or its opacity.
#pragma once

#include <array>

#include "core/image.h"

namespace eyepoint {

using TransformTable = std::array<std::uint8_t, 256>;

// `transform` takes and gives values from 0 to 1.
template <class Transform>
[[nodiscard]] TransformTable tabulated(const Transform& transform) {
    TransformTable table;
    for (std::size_t value = 0; value < table.size(); ++value)
        table[value] = to_byte(transform(static_cast<float>(value) / 255.0f));
    return table;
}

// One half at the threshold.
[[nodiscard]] inline TransformTable ramp_table(float threshold, float slope, bool inverse) {
    return tabulated([&](float value) { return 0.5f + (inverse ? -slope : slope) * (value - threshold); });
}

// In each bank, table 0 changes nothing.
struct TransformMaps {
    static constexpr std::size_t tables_per_bank = 16;

    std::vector<TransformTable> modulation{ramp_table(0.5f, 1.0f, false)};
    std::vector<TransformTable> translucency{ramp_table(0.5f, 1.0f, false)};
};

}  // namespace eyepoint
