#include "scene/frame/drawn_lights.h"

#include <algorithm>

#include "scene/frame/host_shading.h"

namespace eyepoint {
namespace {

// The share of its intensity that it sends toward the eye at this instant.
double beam_share(const LightPoint& light, const dvec3& to_eye_m, double time_s) {
    double share = 1.0;
    if (light.facing != dvec2{0.0}) {
        const double off_deg = glm::degrees(
            std::acos(std::clamp(glm::dot(light.facing, glm::normalize(dvec2{to_eye_m} + 1e-9)), -1.0, 1.0)));
        share = ease(light.spread_deg, 0.75 * light.spread_deg, off_deg);
    }
    return light.period_s == 0.0 || glm::fract(time_s / light.period_s - light.phase) < light.lit_share
               ? share
               : 0.0;
}

vec3 colour_from(const LightPoint& light, const dvec3& to_eye_m, Curvature curvature) {
    constexpr double half_change_deg = 0.025;  // three minutes of arc in all
    const double level_m = glm::length(dvec2{to_eye_m});
    const double above_deg =
        glm::degrees(std::atan2(to_eye_m.z - curvature.drop_m(level_m), level_m)) - light.changes_at_deg;
    return glm::mix(light.colour_below, light.colour,
                    static_cast<float>(ease(-half_change_deg, half_change_deg, above_deg)));
}

}  // namespace

std::vector<DrawnLight> lights_seen(const DrawList& list) { return lights_seen(list, {}); }

std::vector<DrawnLight> lights_seen(const DrawList& list, const Snapshot& snapshot) {
    std::vector<DrawnLight> seen;
    const double dusk = list.world->plan().street_lights.empty() ? 0.0 : list.light.after_dusk();
    if (!list.settings.on("lights") ||
        (dusk == 0.0 && list.world->plan().lights.empty() && snapshot.lights.empty()))
        return seen;
    glsl::Shading air{list};
    const Frustum frustum{list.view};
    const double focal_px = list.view.detail_focal_px();
    // The illuminance that just fills a pixel, for an eye that is used to this sky.
    const double full_lux = 4e-5 + 4e-3 * square(list.light.brightness);
    const auto add = [&](const LightPoint& light, double level) {
        const dvec3 position_m = list.curvature.seen_from(list.view.eye.position_m, light.position_m);
        const double distance_m = glm::length(position_m);
        if (!frustum.touches_box(position_m, dvec3{light.diameter_m + 8.0 * distance_m / focal_px}) ||
            glm::dot(position_m, list.view.eye.rotation * forward_axis) < 0.1)
            return;

        // Allard's law. The eye's answer to it goes as the square root.
        const dvec3 to_eye_m = list.view.eye.position_m - light.position_m;
        const double kept = air.haze_along(position_m / distance_m, static_cast<float>(distance_m)).kept;
        const double lux =
            level * light.intensity_cd * beam_share(light, to_eye_m, list.time_s) * kept / square(distance_m);
        const auto strength = static_cast<float>(std::sqrt(lux / full_lux * air.exposure * list.light.gain));
        if (strength < 0.01f) return;
        seen.push_back({position_m, static_cast<float>(distance_m),
                        colour_from(light, to_eye_m, list.curvature), std::min(strength, 1.0f),
                        static_cast<float>(0.5 * light.diameter_m * focal_px / distance_m),
                        least_blur_px * std::clamp(std::pow(strength, 0.3f), 1.0f, 4.0f)});
    };
    // They are drawn last and all together. Thousands of them among the trees would each take a call.
    if (dusk > 0.0)
        for (const LightPoint& light : list.world->plan().street_lights) add(light, dusk);
    for (DrawnLight& light : seen) light.distance_m = 0.0f;
    const std::optional<CircuitLevels>& levels = snapshot.adjusted.circuit_levels;
    for (const LightPoint& light : list.world->plan().lights)
        add(light, levels ? levels->at(static_cast<std::size_t>(light.circuit)) : 1.0);
    for (const LightPoint& light : snapshot.lights) add(light, 1.0);
    std::ranges::stable_sort(seen, std::greater{}, &DrawnLight::distance_m);
    return seen;
}

}  // namespace eyepoint
