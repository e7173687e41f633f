// The stars and the Earth, as small patches of the sky that any renderer can paint.
#pragma once

#include "scene/draw_list.h"

namespace eyepoint {

struct SkyObject {
    vec3 direction;
    float radius_rad;  // of the patch
    float brightness;  // of a star; 0 for the Earth
};

// Those that are well ahead of the eye, with the Earth last.
[[nodiscard]] inline std::vector<SkyObject> sky_objects(const DrawList& list, float pixel_rad) {
    std::vector<SkyObject> objects;
    if (list.body != Body::moon) return objects;
    const Heavens& heavens = list.world->plan().heavens;
    if (list.settings.on("stars"))
        for (const Star& star : navigational_stars())
            objects.push_back({heavens.from_stars * star.direction(), 2.5f * pixel_rad,
                               0.9f * std::pow(10.0f, -0.4f * star.magnitude)});
    objects.push_back({heavens.toward_earth, static_cast<float>(heavens.earth_radius_rad) + pixel_rad, 0.0f});
    const vec3 forward{list.view.eye.rotation * forward_axis};
    std::erase_if(objects, [&](const SkyObject& object) {
        return glm::dot(object.direction, forward) < 0.02f + 1.5f * object.radius_rad;
    });
    return objects;
}

}  // namespace eyepoint
