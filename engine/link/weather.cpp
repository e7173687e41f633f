#include "link/weather.h"

namespace eyepoint::cigi {
namespace {

constexpr double least_visibility_m = 1.0;  // the haze's law divides by it

Wind level_wind(double speed_m_s, double from_deg) {
    return {std::clamp(speed_m_s, 0.0, Wind::strongest_m_s), glm::mod(from_deg, 360.0)};
}

PatternId sky_pattern_for(WeatherControl::Cloud cloud, const Patterns& patterns) {
    using Cloud = WeatherControl::Cloud;
    const bool sheet = cloud == Cloud::altostratus || cloud == Cloud::cirrostratus ||
                       cloud == Cloud::nimbostratus || cloud == Cloud::stratus;
    const auto found =
        std::ranges::find(patterns.all, sheet ? "stratus" : "altocumulus", &TexturePattern::name);
    return found == patterns.all.end() ? cumulus_pattern
                                       : static_cast<PatternId>(found - patterns.all.begin());
}

// A host that speaks of any cloud layer takes charge of all the clouds. One plane is drawn: that of the layer
// which covers most, on its side toward the eye.
void add_cloud(const WeatherControl& layer, const WorldPlan& plan, double eye_height_m, LocalWeather& local) {
    using Cloud = WeatherControl::Cloud;
    const double cumulus_cover = local.cumulus_cover.value_or(0.0);
    CloudLayer plane = local.cloud_layer.value_or(CloudLayer{.cover = 0.0});
    const double cover = layer.enabled ? layer.cover : 0.0;
    const bool heaped = plan.clouds && (layer.cloud == Cloud::cumulus || layer.cloud == Cloud::cumulonimbus);
    if (!heaped && cover > plane.cover)
        plane = {eye_height_m > layer.base_m + 0.5 * layer.thickness_m ? layer.top_m() : layer.base_m, cover,
                 sky_pattern_for(layer.cloud, plan.patterns)};
    local.cloud_layer = plane;
    // In whole percent, since each change repaints the clouds' shadows.
    local.cumulus_cover = std::max(cumulus_cover, heaped ? std::round(100.0 * cover) / 100.0 : 0.0);
}

// The layer's own visibility holds within it.
Rain rain_in(const WeatherControl& layer, double eye_height_m) {
    constexpr std::array rates_mm_h{1.0, 2.5, 5.0, 10.0, 25.0, 50.0};
    if (!layer.enabled || eye_height_m < layer.base_m || eye_height_m > layer.top_m()) return {};
    return {rates_mm_h.at(std::min<std::size_t>(layer.severity, rates_mm_h.size() - 1)), false};
}

}  // namespace

LocalWeather weather_at(const Weather& weather, const WorldPlan& plan, double eye_height_m, double lift_m) {
    LocalWeather local;
    if (weather.air) {
        local.visibility_m = std::max(weather.air->visibility_m, least_visibility_m);
        local.wind = level_wind(weather.air->wind_m_s, weather.air->wind_from_deg);
    }
    if (plan.body != Body::earth) return local;

    std::optional<Fog> around_eye;
    for (auto [id, layer] : weather.layers) {
        layer.base_m += lift_m;
        const bool ground_fog = id == 0;
        const bool cloud = id >= 1 && id <= 3;
        const Fog fog{layer.top_m(), std::max(layer.visibility_m, least_visibility_m)};
        if (ground_fog) local.fog = layer.enabled ? fog : Fog{};
        if (constexpr int rain_layer = 4; id == rain_layer) local.rain = rain_in(layer, eye_height_m);
        if (cloud) add_cloud(layer, plan, eye_height_m, local);
        if (!layer.enabled || eye_height_m > layer.top_m() || (eye_height_m < layer.base_m && !ground_fog))
            continue;
        local.wind = level_wind(layer.wind_m_s, layer.wind_from_deg);
        // Among scattered clouds the eye is mostly in the clear.
        if ((!cloud || layer.cover > 0.5) && (!around_eye || fog.visibility_m < around_eye->visibility_m))
            around_eye = fog;
    }
    if (around_eye) local.fog = around_eye;
    return local;
}

}  // namespace eyepoint::cigi
