#include "scene/sky/daylight.h"

namespace eyepoint {
namespace {

Daylight on_earth(const Sun& sun) {
    const auto elevation_deg = static_cast<float>(sun.elevation_deg);
    // Kasten and Young (1989), and Rayleigh's optical depths in red, green and blue with a little aerosol.
    const float above_deg = std::max(elevation_deg, 0.0f);
    const float air_mass =
        1.0f / (std::sin(glm::radians(above_deg)) + 0.50572f * std::pow(above_deg + 6.07995f, -1.6364f));
    const vec3 beam = glm::exp(-air_mass * vec3{0.06f, 0.105f, 0.2f});
    const float day = std::pow(ease(-13.0f, 22.0f, elevation_deg), 1.2f);
    const float dusk = ease(14.0f, 0.0f, elevation_deg) * ease(-13.0f, -3.0f, elevation_deg);
    const float gain = std::max(0.3f / (day + 0.015f), 1.0f);
    // The night is as an eye that is used to it sees it, under half a moon.
    const float night = 1.0f - day;
    Daylight light{
        .sun = gain * 3.3f * beam * ease(-0.5f, 0.5f, elevation_deg),
        .sky = gain * (day * vec3{0.44f, 0.58f, 0.82f} + night * vec3{0.016f, 0.024f, 0.05f}),
        .zenith = gain * (day * vec3{0.045f, 0.19f, 0.56f} + night * vec3{0.0008f, 0.0016f, 0.005f}),
        .horizon = gain * (day * glm::mix(vec3{0.54f, 0.73f, 0.95f}, vec3{0.85f, 0.7f, 0.8f}, dusk) +
                           night * vec3{0.004f, 0.006f, 0.013f}),
        .twilight = 3.0f * dusk,
        .gain = gain,
        .brightness = day};
    light.glow = 0.12f * light.horizon.g / gain * light.sun + gain * day * dusk * vec3{1.7f, 0.55f, 0.08f};
    light.bounce = vec3{0.13f, 0.15f, 0.08f} * (light.sky + light.sun * std::sin(glm::radians(above_deg)));
    return light;
}

// The exposure opens as the sun sinks, as a photographer's would. Shadows are lit by the ground around them.
Daylight on_moon(const Sun& sun) {
    const auto height = static_cast<float>(std::max(sun.direction().z, 0.0));
    const vec3 beam = vec3{1.0f, 0.985f, 0.955f} * 1.45f / (0.16f + 0.8f * height);
    return {.sun = beam,
            .sky = vec3{0.035f, 0.037f, 0.045f},
            .bounce = beam * (0.03f + 0.14f * height),
            .brightness = 0.05f};
}

}  // namespace

Daylight Daylight::of(Body body, const Sun& sun) {
    Daylight light = body == Body::earth ? on_earth(sun) : on_moon(sun);
    light.sun_direction = sun.direction();
    return light;
}

}  // namespace eyepoint
