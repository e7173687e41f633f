// The table that turns a light into segments: half its width at each height from its middle, in subpixels.
#pragma once

#include <array>

#include "reference/segment/formatter.h"

namespace eyepoint::segment {

// A diameter of 0 is half a pixel.
[[nodiscard]] constexpr int light_radius(int diameter_px) { return std::max(diameter_px * subpixels / 2, 1); }

inline constexpr auto light_half_widths = [] {
    std::array<std::array<std::uint8_t, light_radius(largest_light_px) + 1>, largest_light_px + 1> table{};
    for (int diameter_px = 0; auto& widths : table) {
        const int radius = light_radius(diameter_px++);
        for (int height = 0; std::uint8_t & width : widths) {
            while (square(width + 1) + square(height) <= radius * (radius + 1)) ++width;
            ++height;
        }
    }
    return table;
}();

}  // namespace eyepoint::segment
