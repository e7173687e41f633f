// The stars and the Earth, as small patches of the sky that any renderer can paint.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

struct SkyObject {
    vec3 direction;
    float radius_rad;  // of the patch
    float brightness;  // of a star; 0 for the Earth
};

// Those that are well ahead of the eye, with the Earth last.
[[nodiscard]] inline std::vector<SkyObject> sky_objects(const DrawList& list, float pixel_rad) {
    std::vector<SkyObject> objects;
    const Heavens heavens = list.scenery().heavens;
    // The Earth's air hides them by day, and dims them as it would something 3 km off at the zenith.
    const bool moon = list.body == Body::moon;
    const float dark = moon ? 1.0f : list.light.gain * ease(0.12f, 0.0f, list.light.brightness);
    const double fog_m = std::max(list.fog.top_m - list.view.eye.position_m.z, 0.0);
    const double depth = 3.0 * (3000.0 / list.visibility_m + fog_m / list.fog.visibility_m);
    if (list.options().stars && dark > 0.0f)
        for (const Star& star : navigational_stars()) {
            const dvec3 direction = heavens.from_stars * star.direction();
            const auto kept = static_cast<float>(std::exp(-depth / std::max(direction.z, 0.01)));
            objects.push_back({direction, 2.5f * pixel_rad,
                               1e-9f + dark * kept * 1.3f * std::pow(10.0f, -0.4f * star.magnitude)});
        }
    if (moon)
        objects.push_back(
            {heavens.toward_earth, static_cast<float>(heavens.earth_radius_rad) + pixel_rad, 0.0f});
    const vec3 forward{list.view.eye.rotation * forward_axis};
    std::erase_if(objects, [&](const SkyObject& object) {
        return glm::dot(object.direction, forward) < 0.02f + 1.5f * object.radius_rad;
    });
    return objects;
}

}  // namespace eyepoint
