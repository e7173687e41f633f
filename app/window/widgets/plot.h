// A line against time, with numbered axes and bands for its limits.
#pragma once

#include <span>
#include <string_view>

#include "core/math.h"

namespace eyepoint {

struct PlotLimits {
    float desired;
    float adequate;  // if it is the lower, more is better
    bool two_sided;
    std::string_view above;  // what each side of zero means, as in "high"; may be empty
    std::string_view below;
};

// `points` are seconds and values, and are at least two.
void draw_plot(std::span<const vec2> points, const PlotLimits& limits, vec2 size_pt);

}  // namespace eyepoint
