// All the stars that the eye can see: the true bright ones, and made-up faint ones.
#pragma once

#include "scene/sky/heavens.h"

namespace eyepoint {

inline constexpr float faintest_true_magnitude = 3.5f;
inline constexpr float faintest_magnitude = 6.5f;

struct FieldStar {
    vec3 direction;  // along the axes of the equator and equinox of 2000
    float magnitude;
    vec3 colour;  // linear, with a green of 1
};

// The navigational stars come first, then the other true ones, then the rest from bright to faint.
[[nodiscard]] std::span<const FieldStar> star_field();

// Its columns point to the Galaxy's centre, to galactic longitude 90 deg, and to its north pole.
[[nodiscard]] glm::dmat3 galactic_axes();

}  // namespace eyepoint
