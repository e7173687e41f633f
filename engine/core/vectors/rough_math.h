// Stand-ins for the library's functions that are good enough for a picture. A loop that calls them can be
// vectorised, and they give the same bits on every machine.
#pragma once

#include "core/math.h"

namespace eyepoint {

// Clockwise from north, in radians from -pi to pi, within 2e-5 (Abramowitz and Stegun, 4.4.47).
[[nodiscard]] inline float rough_bearing_rad(vec2 offset) {
    const vec2 size = glm::abs(offset);
    const float ratio = glm::min(size.x, size.y) / glm::max(glm::max(size.x, size.y), 1e-20f);
    const float squared = ratio * ratio;
    float angle =
        ratio *
        (0.9998660f +
         squared * (-0.3302995f + squared * (0.1801410f + squared * (-0.0851330f + squared * 0.0208351f))));
    angle = size.x > size.y ? 0.25f * two_pi_f - angle : angle;
    angle = offset.y < 0.0f ? 0.5f * two_pi_f - angle : angle;
    return std::copysign(angle, offset.x);
}

// Within 2e-4, by Taylor's series over the quarter turn on each side of 0.
template <class Real>
[[nodiscard]] Real rough_sine(Real angle_rad) {
    const Real turns = angle_rad * static_cast<Real>(0.5 / pi) - Real{0.25};
    const Real from_peak = turns - std::floor(turns + Real{0.5});
    const Real x = static_cast<Real>(2.0 * pi) * (Real{0.25} - std::abs(from_peak));
    const Real squared = x * x;
    return x * (1 + squared * (Real{-1} / 6 + squared * (Real{1} / 120 + squared * (Real{-1} / 5040))));
}

}  // namespace eyepoint
