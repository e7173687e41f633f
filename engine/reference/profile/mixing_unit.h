// The mixing unit (section III.C.8): from the slope of terrain and features together, to the intensity of a
// point.
#pragma once

#include "scene/frame/host_shading.h"

namespace eyepoint::profile {

struct Mix {
    float reflectivity;  // by Lambert's law; 0 in local shadow
    float directional;   // the optional factor for the eye's place
    float unblanked;
    float texture;
    vec3 light;
};

// `position_m` is from the eye.
[[nodiscard]] inline Mix mixed(vec2 slope, vec3 position_m, float unblanked, float texture,
                               glsl::Shading& shading) {
    constexpr float albedo = 0.125f;
    const vec3 normal = glm::normalize(vec3{-slope, 1.0f});
    const vec3 to_eye = -glm::normalize(position_m);
    const float cos_phase = glm::clamp(glm::dot(to_eye, shading.sun_direction), -1.0f, 1.0f);
    const float reflectivity = std::max(glm::dot(normal, shading.sun_direction), 0.0f);
    const float directional = shading.lunar_share > 0.0f && reflectivity > 0.0f
                                  ? shading.regolith(normal, to_eye, cos_phase) / reflectivity
                                  : 1.0f;
    const vec3 sunlight = shading.sun_light * (reflectivity * directional * unblanked);
    return {reflectivity, directional, unblanked, texture,
            albedo * (1.0f + texture) * (sunlight + shading.ambient_light(normal))};
}

}  // namespace eyepoint::profile
