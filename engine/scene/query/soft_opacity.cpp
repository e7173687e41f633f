#include "scene/query/soft_opacity.h"

#include "core/glsl.h"

namespace eyepoint {
namespace glsl {
namespace {

struct RayGardner {
// clang-format off
#include "shaders/common/gardner.glsl"
#include "shaders/common/billows.glsl"
#include "shaders/common/cumulus.glsl"
    // clang-format on
};

}  // namespace
}  // namespace glsl

namespace {

float sampled_opacity(const TexturePattern& pattern, vec3 cut, const dvec3& point_m, double scale,
                      const PatternSample& sample, float inside_limb) {
    glsl::RayGardner twin;
    return twin.pattern_opacity(twin.gardner(pattern.waves_at(point_m, scale, sample.time_s),
                                             static_cast<float>(sample.blur_m / (scale * pattern.wave_m)),
                                             pattern.spectrum(), pattern.first_weight()),
                                cut, inside_limb);
}

}  // namespace

float soft_opacity(const Quadric& quadric, const TexturePattern& pattern, const dvec3& from_m,
                   const dvec3& direction, const PatternSample& sample) {
    const glm::dmat3 into = quadric.to_shape();
    const dvec3 start = into * (from_m - quadric.centre_m);
    const dvec3 step = into * direction;
    const Chord chord = quadric.shape->chord(start, step);
    const double inside_limb = quadric.shape->inside_limb(start, step);
    const double half_chord_m = std::sqrt(inside_limb) / glm::length(step);
    dvec3 point_m = from_m + (chord.enter + (pattern.vapour ? 0.4 : 0.1) * half_chord_m) * direction;
    if (quadric.pattern_m) point_m += dvec3{*quadric.pattern_m} - quadric.centre_m;
    const float opacity = sampled_opacity(pattern, pattern.cut(), point_m, quadric.pattern_scale, sample,
                                          static_cast<float>(inside_limb));
    if (!pattern.vapour) return opacity;
    constexpr double deepest_fade_m = 60.0;
    return ease(0.0f, 1.0f, opacity) *
           static_cast<float>(saturate(chord.leave / std::min(quadric.bound().radius_m, deepest_fade_m)));
}

double range_into(const Cumulus& cloud, const TexturePattern& pattern, const CloudRay& ray) {
    glsl::RayGardner twin;
    const CumulusFacts facts =
        cloud.facts(ray.from_m, pattern, ray.time_s, {ray.spread_rad}, up_axis, ray.cloud_opacity);
    const vec3 direction{ray.direction};
    const float range_m =
        twin.cumulus_range_m(facts, twin.puffs_on_ray(facts, direction), direction, ray.least_opacity);
    return range_m < 0.0f ? infinity : range_m;
}

float soft_opacity(const CloudLayer& layer, const TexturePattern& pattern, const dvec3& point_m,
                   const PatternSample& sample) {
    vec3 cut = pattern.cut();
    cut.x += layer.threshold_shift();
    return sampled_opacity(pattern, cut, point_m, 1.0, sample, 1.0f);
}

}  // namespace eyepoint
