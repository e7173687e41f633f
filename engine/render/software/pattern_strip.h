// What ground_pattern_shade() of quadric_light.glsl does, for a strip of the ground.
#pragma once

#include "core/vectors/vector_strip.h"
#include "scene/frame/host_shading.h"

namespace eyepoint {

// `stretches` are how much longer each pixel is on the ground than it is wide.
inline void shade_by_pattern(glsl::Shading& shading, const QuadricFacts facts,
                             const VectorStrip<3>& positions_m, const Strip<float>& stretches,
                             VectorStrip<3>& light) {
    const vec4 eye = facts.eye_and_waves_per_m;
    VectorStrip<3> places;
    Strip<float> footprints;
    VectorStrip<3> sums{};
    VectorStrip<2> waves;
    for (std::size_t i = 0; i < strip_px; ++i) {
        places.set(i, vec3{eye} + positions_m[i] * eye.w);
        footprints[i] =
            std::sqrt(glm::dot(positions_m[i], positions_m[i]) * stretches[i]) * shading.pixel_rad * eye.w;
        waves.set(i, shading.gardner_start(places[i]).waves);
    }
    // A term has no weight at a pixel that it is too fine for.
    const float limit = std::min(facts.spectrum.x, 0.5f / std::ranges::min(footprints));
    vec2 term{1.0f};
    do {
        for (std::size_t i = 0; i < strip_px; ++i) {
            const auto sum =
                shading.gardner_add({sums[i], waves[i]}, places[i], footprints[i], term, facts.spectrum.w);
            sums.set(i, sum.sums);
            waves.set(i, sum.waves);
        }
        term = shading.gardner_next(term, facts.spectrum);
    } while (term.x <= limit);
    for (std::size_t i = 0; i < strip_px; ++i)
        light.set(
            i, light[i] * shading.pattern_shade(shading.gardner_end(sums[i], facts.cut_and_first_weight.w).x,
                                                vec2{facts.tone_and_shine}));
}

}  // namespace eyepoint
