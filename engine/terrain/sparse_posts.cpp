#include "terrain/sparse_posts.h"

#include <array>

#include "core/vectors/wide_vectors.h"

namespace eyepoint {
namespace {

constexpr int sparseness = 4;
constexpr int taps = 6;  // so that a region's polynomial, of degree five, comes out exactly
constexpr int taps_before = taps / 2 - 1;

// Of Lagrange's interpolation, for each post from one sparse post up to the next.
constexpr auto tap_weights = [] {
    std::array<std::array<double, taps>, sparseness> weights{};
    for (int post = 0; post < sparseness; ++post)
        for (int tap = 0; tap < taps; ++tap) {
            double& weight = weights[post][tap] = 1.0;
            for (int other = 0; other < taps; ++other)
                if (other != tap) weight *= (taps_before + post / double{sparseness} - other) / (tap - other);
        }
    return weights;
}();

// How many posts the first is past a sparse one.
ivec2 phase_of(const HeightPatch& patch) {
    const dvec2 posts = glm::round(patch.origin / patch.spacing_m);
    return posts - double{sparseness} * glm::floor(posts / double{sparseness});
}

}  // namespace

HeightPatch sparse_posts_round(const HeightPatch& patch) {
    const ivec2 phase = phase_of(patch);
    return {patch.origin - dvec2{phase + taps_before * sparseness} * patch.spacing_m,
            sparseness * patch.spacing_m,
            Image<double>{(patch.heights_m.size() - 1 + phase) / sparseness + taps}};
}

void add_between_posts(const HeightPatch& sparse, HeightPatch& patch) {
    const ivec2 phase = phase_of(patch);
    const int spans = sparse.heights_m.width() - taps + 1;
    Image<double> widened{{spans * sparseness, sparse.heights_m.height()}};
    with_widest_vectors([&] {
        for (int y = 0; y < widened.height(); ++y) {
            const double* const from = sparse.heights_m.row(y);
            double* __restrict to = widened.row(y);
            for (int span = 0; span < spans; ++span)
                for (int post = 0; post < sparseness; ++post) {
                    double sum = 0.0;
                    for (int tap = 0; tap < taps; ++tap) sum += tap_weights[post][tap] * from[span + tap];
                    to[span * sparseness + post] = sum;
                }
        }
        const int row_length = widened.width();
        for (int y = 0; y < patch.heights_m.height(); ++y) {
            const std::array weights = tap_weights[(y + phase.y) % sparseness];
            const double* const from = &widened(phase.x, (y + phase.y) / sparseness);
            double* __restrict to = patch.heights_m.row(y);
            for (int x = 0, end = patch.heights_m.width(); x < end; ++x) {
                double sum = 0.0;
                for (int tap = 0; tap < taps; ++tap) sum += weights[tap] * from[x + tap * row_length];
                to[x] += sum;
            }
        }
    });
}

void add_for_drawing(const Relief& relief, HeightPatch& patch) {
    HeightPatch sparse = sparse_posts_round(patch);
    relief.add_sparsely_to(patch, sparse);
    add_between_posts(sparse, patch);
}

}  // namespace eyepoint
