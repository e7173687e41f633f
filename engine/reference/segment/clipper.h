// The second processor: it cuts polygons to the field of view, and projects them.
#pragma once

#include <algorithm>
#include <array>

#include "reference/segment/primitives.h"

namespace eyepoint::segment {

// A convex polygon that is being cut.
class Outline {
public:
    static constexpr std::size_t most_given = 16;

    explicit Outline(std::span<const RealVertex> corners) : count_{corners.size()} {
        std::ranges::copy(corners, corners_.begin());
    }

    // The part where dot(plane, (x, y, z, 1)) is not negative.
    void keep(const dvec4& plane);
    [[nodiscard]] std::span<const RealVertex> corners() const {
        return std::span{corners_}.first(count_ < 3 ? 0 : count_);
    }

private:
    std::array<RealVertex, most_given + 8> corners_;
    std::size_t count_;
};

// A polygon that is not convex is first split into triangles. One that is not finite is dropped.
[[nodiscard]] Stream<RealVertex> clipped_and_projected(const Stream<RealVertex>& polygons);

}  // namespace eyepoint::segment
