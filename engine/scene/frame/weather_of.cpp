#include "scene/frame/weather_of.h"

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

void add_rain(DrawList& list, const Snapshot& snapshot) {
    if (list.body != Body::earth || !list.settings.on("rain")) return;
    const dvec3& eye_m = list.view.eye.position_m;
    list.rain = snapshot.adjusted.rain.value_or(list.world->plan().rain);
    list.wetness = list.rain.wetness();
    if (list.cloud_layer && list.cloud_layer->cover > 0.0)
        list.rain.rate_mm_h *= ease(0.0, -60.0, eye_m.z - list.cloud_layer->height_m);
    constexpr double chasing_m = 40.0;
    if (!snapshot.vehicle && snapshot.vehicles.empty()) return;
    const Figure& first = snapshot.vehicle ? *snapshot.vehicle : snapshot.vehicles.front();
    if (glm::distance(first.pose.position_m, eye_m) < chasing_m) list.eye_velocity_m_s = first.velocity_m_s;
}

Weather weather_of(const DrawList& list, const Snapshot& snapshot) {
    constexpr double lowest_land_m = -450.0;  // the air does not go on thickening down to a sea bed
    const WorldPlan& plan = list.world->plan();
    Weather weather{
        .visibility_m = list.rain.visibility_m(snapshot.adjusted.visibility_m.value_or(plan.visibility_m)),
        .ground_m = std::max(plan.terrain.height_m(Place{0.0}), lowest_land_m),
        .cloud_cover = plan.clouds ? snapshot.adjusted.cloud_cover.value_or(plan.clouds->cover) : 0.0,
        .scattering = list.settings.on("scattering"),
        .ground_light = list.settings.on("ground_light"),
        .sun_strength = 0.01 * list.settings.value("sunlight_percent")};
    if (list.cloud_layer)
        weather.overcast = ease(0.6, 1.0, list.cloud_layer->cover) *
                           ease(40.0, -40.0, list.view.eye.position_m.z - list.cloud_layer->height_m);
    const Heavens heavens = snapshot.heavens.value_or(plan.heavens);
    weather.toward_companion = list.body == Body::moon ? heavens.toward_earth : heavens.toward_moon();
    weather.companion_phase = 0.5 - 0.5 * glm::dot(weather.toward_companion, snapshot.sun.direction());
    return weather;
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
