#include "scene/frame/weather_of.h"

namespace eyepoint {

void add_rain(DrawList& list, const Snapshot& snapshot) {
    if (list.body != Body::earth || !list.settings.on("rain")) return;
    const dvec3& eye_m = list.view.eye.position_m;
    list.rain = snapshot.adjusted.rain.value_or(list.world->plan().rain);
    list.wetness = list.rain.wetness();
    if (list.cloud_layer && list.cloud_layer->cover > 0.0)
        list.rain.rate_mm_h *= ease(0.0, -60.0, eye_m.z - list.cloud_layer->height_m);
    constexpr double chasing_m = 40.0;
    if (const Figure* first = snapshot.first_vehicle();
        first != nullptr && glm::distance(first->pose.position_m, eye_m) < chasing_m)
        list.eye_velocity_m_s = first->velocity_m_s;
}

Weather weather_of(const DrawList& list, const Snapshot& snapshot) {
    constexpr double lowest_land_m = -450.0;  // the air does not go on thickening down to a sea bed
    const WorldPlan& plan = list.world->plan();
    Weather weather{
        .visibility_m = list.rain.visibility_m(snapshot.adjusted.visibility_m.value_or(plan.visibility_m)),
        .ground_m = std::max(plan.terrain.height_m(Place{0.0}), lowest_land_m),
        .cloud_cover = plan.clouds ? snapshot.adjusted.cloud_cover_over(plan.clouds) : 0.0,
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

}  // namespace eyepoint
