// The screen as sub-areas (EP 0621548), each with a list of the features that touch it. Each is one span.
#pragma once

#include "reference/cell/ij_calculator.h"
#include "reference/screen_triangle.h"

namespace eyepoint::cell {

class SubAreas {
public:
    explicit SubAreas(ivec2 screen_px) : lists_{(screen_px + span_px - 1) / span_px} {}

    void add(const ScreenTriangle& triangle, std::uint32_t feature) {
        for (int y = triangle.first_px().y / span_px; y <= triangle.last_px().y / span_px; ++y)
            for (int x = triangle.first_px().x / span_px; x <= triangle.last_px().x / span_px; ++x)
                if (triangle.touches(ivec2{x, y} * span_px, ivec2{x + 1, y + 1} * span_px))
                    lists_(x, y).push_back(feature);
    }

    [[nodiscard]] ivec2 size() const { return lists_.size(); }
    [[nodiscard]] std::span<const std::uint32_t> features_in(ivec2 area) const {
        return lists_(area.x, area.y);
    }

private:
    Image<std::vector<std::uint32_t>> lists_;
};

}  // namespace eyepoint::cell
