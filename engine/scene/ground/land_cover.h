// What the Earth's open ground is made of.
#pragma once

#include "scene/world/world.h"

namespace eyepoint {

struct Site {
    Place place;
    double height_m;
    float slope;
    float dry;  // two noises, of about unit size
    float crag;
    bool wooded = false;                       // so densely that no field could show
    std::optional<Clearings::Near> clearings;  // those that matter here, if known; else all are tried
};

struct Land {
    vec3 albedo;
    float roughness;
};

struct LandCover {
    // A material is a place on one line, so that texels can be smoothed. It chooses the detail that is laid
    // on.
    static constexpr float grass = 0.0f;
    static constexpr float dirt = 1.0f / 3.0f;
    static constexpr float rock = 2.0f / 3.0f;
    static constexpr float smooth = 1.0f;  // snow or paving

    vec3 albedo;
    float roughness;
    float material;

    // A tile's cover holds water below grass, in the lowest fifth of that line. ground.glsl reads it back.
    [[nodiscard]] static float stored(float material, float water_share) {
        return (0.2f + 0.8f * material) * (1.0f - water_share);
    }
};

// Gentle lowland may be fields. Grass wears to dirt where it is dry, steep or high; dirt gives way to rock,
// and rock to snow where that can lie. Forms finer than a texel are left out.
[[nodiscard]] LandCover open_cover(const WorldPlan& plan, const Site& site, double texel_m);

[[nodiscard]] inline Land open_land(const WorldPlan& plan, const Site& site, double texel_m) {
    const LandCover cover = open_cover(plan, site, texel_m);
    return {cover.albedo, cover.roughness};
}

}  // namespace eyepoint
