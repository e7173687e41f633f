// The sky and air that a CIGI host has asked for, and what they come to at the eye.
#pragma once

#include <map>

#include "link/cigi_packets.h"
#include "scene/world/world.h"

namespace eyepoint::cigi {

struct Weather {
    std::optional<double> days_after_2000;
    bool running = false;
    std::optional<bool> stars;
    std::optional<AtmosphereControl> air;
    std::map<std::uint8_t, WeatherControl> layers;  // the global ones
};

// Where one is not given, the scene's own serves.
struct LocalWeather {
    std::optional<double> visibility_m;
    std::optional<Fog> fog;
    std::optional<double> cumulus_cover;
    std::optional<CloudLayer> cloud_layer;
    std::optional<Wind> wind;
    std::optional<Rain> rain;
};

// `lift_m` leads from the host's altitudes to the scene's heights.
[[nodiscard]] LocalWeather weather_at(const Weather& weather, const WorldPlan& plan, double eye_height_m,
                                      double lift_m);

}  // namespace eyepoint::cigi
