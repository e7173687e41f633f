#include "scene/frame/weather_of.h"

namespace eyepoint {

Weather weather_of(const DrawList& list, const Snapshot& snapshot) {
    const WorldPlan& plan = list.world->plan();
    Weather weather{
        .visibility_m = snapshot.adjusted.visibility_m.value_or(plan.visibility_m),
        .ground_m = plan.terrain.height_m(Place{0.0}),
        .cloud_cover = plan.clouds ? snapshot.adjusted.cloud_cover.value_or(plan.clouds->cover) : 0.0,
        .scattering = list.settings.on("scattering"),
        .ground_light = list.settings.on("ground_light"),
        .sun_strength = 0.01 * list.settings.value("sunlight_percent")};
    if (list.cloud_layer)
        weather.overcast = ease(0.6, 1.0, list.cloud_layer->cover) *
                           ease(40.0, -40.0, list.view.eye.position_m.z - list.cloud_layer->height_m);
    if (list.body == Body::moon) {
        weather.toward_companion = plan.heavens.toward_earth;
        weather.companion_phase = 0.5 - 0.5 * glm::dot(weather.toward_companion, snapshot.sun.direction());
    }
    return weather;
}

}  // namespace eyepoint
