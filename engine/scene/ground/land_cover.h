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

// Gentle lowland may be fields. Gives the colour of one, and the share of the texel that it takes.
[[nodiscard]] vec4 field_over(const WorldPlan& plan, const Site& site, double texel_m);

[[nodiscard]] inline float above_snow_line_m(const WorldPlan& plan, double height_m, float crag) {
    return static_cast<float>(height_m - plan.snow_line_m) + 60.0f * crag;
}

// Grass wears to dirt where it is dry, steep or high; dirt gives way to rock, and rock to snow where that can
// lie. It has no branch, so that a loop over texels vectorises.
[[nodiscard]] inline LandCover natural_cover(const WorldPlan& plan, double height_m, float slope, float dry,
                                             float crag, vec4 field) {
    constexpr vec3 soil{0.125f, 0.097f, 0.05f};
    const float above_snow_m = above_snow_line_m(plan, height_m, crag);
    const float ragged_slope = slope * (1.0f + 0.16f * crag);
    vec3 albedo = glm::mix(vec3{0.05f, 0.1f, 0.022f}, vec3{0.125f, 0.155f, 0.045f},
                           ease(-1.8f, 2.2f, dry + 1.5f * plan.ground.dryness));
    const float worn = glm::max(
        glm::max(ease(2.0f, 2.6f, dry - 0.4f * crag), ease(0.52f, 0.68f, ragged_slope + 0.04f * dry)),
        ease(-480.0f, -340.0f, above_snow_m));
    albedo = glm::mix(albedo, soil * (1.0f + 0.06f * crag), 0.92f * worn);
    albedo = glm::mix(albedo, vec3{field} * (1.0f + 0.05f * dry), field.a);
    const float ploughed = glm::step(1.25f * field.g, field.r);
    const float material = LandCover::dirt * glm::mix(worn, ploughed, field.a);
    const float rocky = glm::max(ease(0.68f, 0.8f, ragged_slope), ease(-400.0f, -250.0f, above_snow_m));
    albedo = glm::mix(albedo, vec3{0.098f, 0.095f, 0.088f} * (1.0f + 0.14f * dry), rocky);
    const float snowy = ease(-15.0f, 25.0f, above_snow_m) * ease(0.85f, 0.72f, ragged_slope);
    return {glm::mix(albedo, vec3{0.42f, 0.43f, 0.45f}, snowy), glm::mix(0.12f + 0.88f * rocky, 0.25f, snowy),
            glm::mix(glm::mix(material, LandCover::rock, rocky), LandCover::smooth, snowy)};
}

// Both of those, or the mean of the ground's own map. Forms finer than a texel are left out.
[[nodiscard]] LandCover open_cover(const WorldPlan& plan, const Site& site, double texel_m);

[[nodiscard]] inline Land open_land(const WorldPlan& plan, const Site& site, double texel_m) {
    const LandCover cover = open_cover(plan, site, texel_m);
    return {cover.albedo, cover.roughness};
}

}  // namespace eyepoint
