#include "scene/sky/daylight.h"

#include <array>

namespace eyepoint {
namespace {

// On the ground, in units of the sun's light above the air: 0.025 lux, as under half a moon.
constexpr float night_floor = 2e-7f;

// An eye or a camera makes up for most of the fall of the light, but not for all. Each row is the light on
// level ground, and what it is shown as.
float shown_light(float on_ground) {
    constexpr std::array<vec2, 7> rows{{{night_floor, 0.026f},
                                        {3e-5f, 0.065f},
                                        {8e-3f, 0.24f},
                                        {0.04f, 0.42f},
                                        {0.12f, 0.75f},
                                        {0.42f, 2.0f},
                                        {1.0f, 3.0f}}};
    std::size_t above = 1;
    while (above + 1 < rows.size() && rows[above][0] < on_ground) ++above;
    const vec2 low = glm::log(rows[above - 1]);
    const vec2 high = glm::log(rows[above]);
    return std::exp(glm::mix(low[1], high[1], (std::log(on_ground) - low[0]) / (high[0] - low[0])));
}

float light_on_level(const SkyTable& table, float sun_sine) {
    return table.sunlight.g * std::max(sun_sine, 0.0f) + table.skylight.g;
}

// The CIE's overcast sky is three times as bright overhead as at the horizon.
void cloud_over(SkyTable& table, float overcast, float passed) {
    const vec3 light = passed * vec3{0.95f, 1.0f, 1.1f};
    SkyTable grey = SkyTable::gradient(light * 3.0f / 7.0f, light * 8.0f / 7.0f);
    grey.skylight = light;
    table.scale(1.0f - overcast);
    table.add(grey, overcast);
}

// Of the light of the Moon or the Earth at the full.
float companion_share(const Weather& weather) {
    return static_cast<float>(weather.companion_phase * ease(-0.02, 0.05, weather.toward_companion.z));
}

Daylight on_earth(const Sun& sun, const Weather& weather, double eye_m) {
    const auto elevation_deg = static_cast<float>(sun.elevation_deg);
    const auto sine = static_cast<float>(sun.direction().z);
    const auto table_at = [&](double height_m) {
        return SkyTable::at({weather.visibility_m, weather.ground_m, height_m, sun.elevation_deg});
    };
    SkyTable ground = table_at(0.0);
    SkyTable seen = table_at(eye_m - weather.ground_m);
    const vec3 high_sun = table_at(Daylight::high_sun_m).sunlight;
    // The sides of cumulus send down about a fifth of the sunlight that falls on them.
    ground.skylight +=
        0.2f * static_cast<float>(weather.cloud_cover) * high_sun * (0.15f + std::max(sine, 0.0f));
    const auto overcast = static_cast<float>(weather.overcast);
    if (overcast > 0.0f) {
        const float passed = 0.3f * light_on_level(ground, sine);
        cloud_over(ground, overcast, passed);
        cloud_over(seen, overcast, passed);
    }

    const float on_ground = light_on_level(ground, sine) + night_floor;
    const float white = shown_light(on_ground) / on_ground;
    const auto strength = static_cast<float>(weather.sun_strength);
    // The night's colours are as an eye that is used to the dark sees them.
    const float night = night_floor / on_ground * strength;
    ground.scale(white * strength);
    seen.scale(white * strength);
    seen.add(SkyTable::gradient({0.004f, 0.006f, 0.013f}, {0.0008f, 0.0016f, 0.005f}), night);
    if (!weather.scattering) seen = SkyTable::gradient(seen.horizon(), seen.zenith(sine));

    Daylight light{
        .sun = ground.sunlight,
        .sky = ground.skylight + night * vec3{0.011f, 0.017f, 0.038f},
        .zenith = seen.zenith(sine),
        .horizon = seen.horizon(),
        .glow = seen.glow_hue,
        .twilight = 3.0f * ease(14.0f, 0.0f, elevation_deg) * ease(-13.0f, -3.0f, elevation_deg),
        .brightness = std::pow(ease(-13.0f, 22.0f, elevation_deg), 1.2f),
        .high_sun = white * strength * (1.0f - overcast) * high_sun,
        .night = night * (1.0f - overcast) * companion_share(weather) * vec3{0.018f, 0.024f, 0.036f},
        .white = white,
        .table = std::make_shared<const SkyTable>(std::move(seen))};
    light.bounce = vec3{0.13f, 0.15f, 0.08f} * (light.sky + light.sun * std::max(sine, 0.0f));
    return light;
}

// The exposure opens as the sun sinks, as a photographer's would. Level ground sees only the little sunlit
// relief that stands above it, and an upright face sees half a world of sunlit ground.
Daylight on_moon(const Sun& sun, const Weather& weather) {
    const auto height = static_cast<float>(std::max(sun.direction().z, 0.0));
    const float white = 1.8f / (0.16f + 0.8f * height);
    const auto strength = static_cast<float>(weather.sun_strength);
    const vec3 beam = vec3{1.015f, 1.0f, 0.97f} * white * strength;
    Daylight light{.sun = beam, .brightness = 0.05f, .high_sun = beam, .white = white};
    if (!weather.ground_light) return light;
    const float day = ease(-2.0f, 3.0f, static_cast<float>(sun.elevation_deg));
    // Earthshine and starlight are far brighter here than in life, so that the night can be driven in.
    const vec3 starlight = strength * vec3{0.016f, 0.017f, 0.022f};
    const vec3 sunlit_ground = day * beam * (0.03f + 0.14f * height);
    light.sky = starlight + 0.09f * sunlit_ground;
    light.bounce = 0.3f * starlight + sunlit_ground;
    // Once the sun is down, the exposure opens for a low or a waning Earth too.
    const float opened = 1.0f / (0.35f + static_cast<float>(std::max(weather.toward_companion.z, 0.0)));
    const float share = companion_share(weather);
    light.night =
        strength * glm::mix(opened * std::sqrt(share), 0.03f * share, day) * vec3{0.18f, 0.215f, 0.29f};
    return light;
}

}  // namespace

std::shared_ptr<const SkyTable> Daylight::shown_table() const {
    if (table ? table->horizon() == horizon : zenith == horizon) return table;
    return std::make_shared<const SkyTable>(SkyTable::gradient(horizon, zenith));
}

Daylight Daylight::of(Body body, const Sun& sun) { return of(body, sun, {}, 0.0); }

Daylight Daylight::of(Body body, const Sun& sun, const Weather& weather, double eye_m) {
    Daylight light = body == Body::earth ? on_earth(sun, weather, eye_m) : on_moon(sun, weather);
    light.sun_direction = sun.direction();
    light.night_direction = weather.toward_companion;
    light.weather = weather;
    return light;
}

}  // namespace eyepoint
