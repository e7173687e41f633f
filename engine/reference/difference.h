// How far two pictures of one size differ.
#pragma once

#include "core/image.h"
#include "core/label.h"

namespace eyepoint {

// Peak signal to noise ratio in decibels, over the pixels where counts(x, y) holds. Infinite if they are the
// same.
template <class Counts>
[[nodiscard]] double psnr_db(const Image<Rgba8>& a, const Image<Rgba8>& b, const Counts& counts) {
    double squares = 0.0;
    double values = 0.0;
    for (int y = 0; y < a.height(); ++y)
        for (int x = 0; x < a.width(); ++x) {
            if (!counts(x, y)) continue;
            const dvec3 error = dvec3{a(x, y)} - dvec3{b(x, y)};
            squares += glm::dot(error, error);
            values += 3.0;
        }
    return squares > 0.0 ? 10.0 * std::log10(square(255.0) * values / squares) : infinity;
}

[[nodiscard]] inline Image<Rgba8> difference(const Image<Rgba8>& a, const Image<Rgba8>& b, float gain) {
    return Image<Rgba8>::from(a.size(), [&](int x, int y) {
        return to_rgba8({glm::abs(vec3{a(x, y)} - vec3{b(x, y)}) * gain / 255.0f, 1.0f});
    });
}

}  // namespace eyepoint
