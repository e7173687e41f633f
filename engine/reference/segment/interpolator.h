// Intensity and Z at a height along an edge: the paper's formulas 3 and 4.
#pragma once

#include "reference/segment/edge_generator.h"

namespace eyepoint::segment {

// Between two heights in subpixels. X is rounded outward, so that neighbours leave no gap.
[[nodiscard]] inline Segment::Side side_of(const Edge& edge, int top, int bottom) {
    const int from = in_subpixels(edge.top.y);
    const auto x_at = [&](int y) {
        const std::int64_t x =
            std::int64_t{edge.top.x + (edge.top.x > 0 ? 1 : 0)} * 32'768 + edge.slope * (y - from);
        return static_cast<std::uint16_t>(std::max<std::int64_t>(x + (edge.left ? 0 : 65'535), 0) / 65'536);
    };
    const int gone = top + bottom - 2 * from;
    const int length = 2 * (in_subpixels(edge.bottom.y) - from);
    return {x_at(top), x_at(bottom),
            Distance::of(glm::mix(edge.top.z.metres(), edge.bottom.z.metres(),
                                  static_cast<float>(gone) / static_cast<float>(length))),
            static_cast<std::uint8_t>((edge.top.intensity * (length - gone) + edge.bottom.intensity * gone) /
                                      length)};
}

}  // namespace eyepoint::segment
