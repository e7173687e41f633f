#include "scene/objects/cumulus.h"

namespace eyepoint {

void Cumulus::fit_hull() {
    const dvec3 centre_m = base_m + 0.2 * radius_m * up_axis;
    const dvec3 proportions{1.0, 1.0, 0.7};
    double size_m = 0.0;
    for (const Puff& puff : puffs) {
        const dvec3 radii_m = cloudy_share_of_puff * puff.radii_m / proportions;
        size_m = std::max(size_m, glm::length((puff.centre_m - centre_m) / proportions) +
                                      std::max({radii_m.x, radii_m.y, radii_m.z}));
    }
    bound = {centre_m, size_m};
    hull_radii_m = size_m * proportions;
}

CumulusFacts Cumulus::facts(const dvec3& eye_m, const TexturePattern& pattern, double time_s,
                            const CumulusSampling& sampling, vec3 sun_direction, float opacity) const {
    CumulusFacts facts{};
    for (std::size_t i = 0; i < puffs.size(); ++i) {
        const dvec3 squares = 1.0 / square(puffs[i].radii_m);
        const dvec3 centre_m = puffs[i].centre_m - eye_m;
        facts.squares_and_sunward[i] = {squares, glm::dot(squares, square(dvec3{sun_direction}))};
        facts.linear_and_constant[i] = {squares * centre_m, 1.0 - glm::dot(squares, square(centre_m))};
    }
    const double range_m = glm::distance(bound.centre_m, eye_m);
    const double blur_m = std::max(range_m - radius_m, 1.0) * sampling.pixel_rad;
    // A term fades out as its lumps shrink from about ten pixels to four. See billows.glsl for their sizes.
    const double terms = std::log(0.58 * pattern.wave_m / (4.0 * blur_m + 1e-6)) / std::log(2.28);
    facts.eye_and_waves_per_m = {pattern.waves_at(eye_m, 1.0, time_s), 1.0f / pattern.wave_m};
    facts.sun_and_blur_m = {sun_direction, blur_m};
    facts.range_step_base_radius_m = {
        range_m, std::min(std::max(sampling.step_px * blur_m, sampling.least_step_m), 0.28 * radius_m),
        base_m.z - eye_m.z, radius_m};
    facts.terms_gain_phase_weight = {std::clamp(terms, 1.0, sampling.most_terms), 0.8f * pattern.gain,
                                     0.5f * pattern.phase, pattern.weight};
    facts.cut_and_opacity = {pattern.threshold, std::max(pattern.ramp, 0.01f), pattern.limb, opacity};
    return facts;
}

}  // namespace eyepoint
