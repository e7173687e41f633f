// The stars, the Earth and the Moon, as small patches of the sky that any renderer can paint.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

struct SkyObject {
    vec3 direction;
    float radius_rad;  // of the patch
    float brightness;  // of a star; 0 for the Earth
    vec3 colour{1.0f};
};

// The navigational stars that are well ahead of the eye, with the Earth last.
[[nodiscard]] std::vector<SkyObject> sky_objects(const DrawList& list, float pixel_rad);
// The other stars that can be seen.
[[nodiscard]] std::vector<SkyObject> fainter_stars(const DrawList& list, float pixel_rad);

struct MilkyWay {
    glm::mat3 axes;  // as galactic_axes(), in the world
    float brightness;
    float air_depth;  // optical, overhead

    // Nothing, if the sky is too bright for it.
    [[nodiscard]] static std::optional<MilkyWay> of(const DrawList& list);
};

struct MoonDisc {
    static constexpr float halo_radii = 12.0f;

    vec3 direction;
    float radius_rad;
    vec3 north;   // square to the direction
    vec3 light;   // of its highlands at the full
    float night;  // from 0 to 1: how far its halo and earthshine show

    // Nothing, if it is out of view.
    [[nodiscard]] static std::optional<MoonDisc> of(const DrawList& list);
};

}  // namespace eyepoint
