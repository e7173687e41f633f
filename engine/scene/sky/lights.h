// Light points, as the world has them and as they are drawn.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/frames.h"

namespace eyepoint {

// Lights that are switched together.
enum class Circuit : std::uint8_t { other, runway, approach, papi, helipad, beacon };
// The share of its intensity that each gives.
using CircuitLevels = std::array<float, 6>;

struct LightPoint {
    dvec3 position_m{0.0};
    vec3 colour{1.0f};  // as the display shows it
    double intensity_cd = 200.0;
    double diameter_m = 0.2;

    dvec2 facing{0.0};         // level, and of unit length; zero for all round
    double spread_deg = 80.0;  // to each side

    // From below this angle it shows `colour_below`, as a PAPI does.
    double changes_at_deg = -infinity;
    vec3 colour_below{1.0f};

    double period_s = 0.0;  // 0 for a steady one
    double lit_share = 0.5;
    double phase = 0.0;  // in periods

    Circuit circuit = Circuit::other;
};

// A spot that is any sharper changes in brightness as it crosses pixels.
inline constexpr float least_blur_px = 0.85f;

// A disc, with an edge that falls off as a Gaussian.
struct DrawnLight {
    vec3 position_m;  // from the eye
    float distance_m;
    vec3 colour;
    float peak;  // up to 1
    float radius_px;
    float blur_px;
};

}  // namespace eyepoint
