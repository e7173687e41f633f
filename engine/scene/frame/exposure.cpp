#include "scene/frame/exposure.h"

#include "scene/query/world_query.h"

namespace eyepoint {
namespace {

// The mean number of crowns that are above the eye's level, round it.
struct CanopyGauge {
    static constexpr double reach_m = 18.0;

    dvec3 eye_m;
    double crowns = 0.0;

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return glm::distance(Place{sphere.centre_m}, Place{eye_m}) < sphere.radius_m + reach_m &&
               sphere.centre_m.z + sphere.radius_m > eye_m.z;
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& /*layout*/) const {
        return Area::around(Place{eye_m}, reach_m);
    }
    void meet(const auto& /*feature*/, const Found& /*found*/) {}
    void meet(const Tree& tree, const Found& /*found*/) {
        const double nearness =
            std::max(1.0 - square(glm::distance(Place{tree.foot_m}, Place{eye_m}) / reach_m), 0.0);
        // This weight has a mean of a third over the disc.
        crowns += 3.0 * square(nearness * tree.half_width * tree.height_m / reach_m) *
                  ease(0.8, 0.2, (eye_m.z - tree.foot_m.z) / tree.height_m);
    }
};

}  // namespace

float exposure_under_trees(const World& world, const dvec3& eye_m) {
    constexpr double widest = 3.0;
    if (!world.plan().woods) return 1.0f;
    CanopyGauge gauge{eye_m};
    WorldQuery{world}.walk(gauge, {ObjectSet::planted_woods | ObjectSet::endless_woods});
    return static_cast<float>(std::pow(widest, ease(0.25, 1.1, gauge.crowns)));
}

float exposure_toward(std::span<const View> views, vec3 sun_direction) {
    constexpr float most_stops = 0.7f;
    float sunward = 0.0f;
    for (const View& view : views)
        sunward += glm::dot(vec2{view.eye.rotation * forward_axis}, vec2{sun_direction});
    const float by_day = ease(0.0f, 0.05f, sun_direction.z);
    return std::exp2(by_day * most_stops * sunward / static_cast<float>(views.size()));
}

}  // namespace eyepoint
