#include "scene/ground/land_cover.h"

#include "core/vectors/rough_math.h"
#include "scene/ground/ground_detail.h"
#include "texture/picture_map.h"

namespace eyepoint {
namespace {

struct Crop {
    vec3 albedo;
    vec3 between_rows;
    double row_m;
};

constexpr std::array<Crop, 5> crops{{
    {{0.25f, 0.225f, 0.075f}, {0.18f, 0.17f, 0.06f}, 4.0},     // ripe grain
    {{0.13f, 0.092f, 0.055f}, {0.075f, 0.052f, 0.032f}, 1.1},  // plough
    {{0.05f, 0.115f, 0.025f}, {0.11f, 0.09f, 0.045f}, 1.5},    // roots
    {{0.15f, 0.18f, 0.05f}, {0.105f, 0.145f, 0.04f}, 6.0},     // mown hay
    {{0.07f, 0.14f, 0.03f}, {0.06f, 0.12f, 0.028f}, 3.0},      // young grain
}};

// Its colour, and how much of the texel it takes. Fields lie in strips that bend a little, and each strip is
// cut into lengths of its own.
vec4 field_at(const WorldPlan& plan, Place place, double texel_m) {
    constexpr double strip_m = 85.0;
    const dvec2 turned = glm::dmat2{0.92, 0.39, -0.39, 0.92} * place;
    const dvec2 bent = turned + 22.0 * dvec2{rough_sine(turned.y / 210.0), rough_sine(turned.x / 330.0)};
    const int strip = floor_to_int(bent.y / strip_m);
    const dvec2 size_m{Random{plan.seed.with(strip)}.between(90.0, 190.0), strip_m};
    const dvec2 in_plots = bent / size_m + dvec2{0.37 * strip, 0.0};
    Random random{plan.seed.with(floor_to_int(in_plots))};
    if (!random.chance(plan.ground.fields)) return vec4{0.0f};

    const Crop& crop = crops[static_cast<std::size_t>(random.below(crops.size()))];
    const double across_m = random.chance(0.65) ? bent.y : bent.x;
    const double rows = rough_sine(2.0 * pi * across_m / crop.row_m) * ease(0.45, 0.2, texel_m / crop.row_m);
    const dvec2 inside_m = (0.5 - glm::abs(glm::fract(in_plots) - 0.5)) * size_m;
    const double past_margin =
        ease(-0.5, 0.5, (std::min(inside_m.x, inside_m.y) - 2.5) / std::max(texel_m, 0.6));
    return {glm::mix(crop.albedo, crop.between_rows, static_cast<float>(0.4 + 0.4 * rows)) *
                random.between(0.85f, 1.1f),
            past_margin};
}

float farmable(const WorldPlan& plan, const Site& site, float above_snow_m, double texel_m) {
    if (plan.ground.fields == 0.0 || site.wooded) return 0.0f;
    float share = ease(0.22f, 0.18f, site.slope) * ease(-750.0f, -800.0f, above_snow_m) *
                  ease(60.0f, 25.0f, static_cast<float>(texel_m));
    if (const double too_high_m = site.height_m - plan.ground.fields_below_m; too_high_m > -30.0)
        share *= static_cast<float>(ease(0.0, -30.0, too_high_m));
    if (share == 0.0f || !plan.woods) return share;
    const auto clear = [&](const Clearing& clearing) {
        if (share > 0.0f)
            share *=
                static_cast<float>(ease(1.35, 1.45, clearing.distance_m(site.place) / clearing.radius_m));
    };
    if (site.clearings)
        for (const Clearing* clearing : *site.clearings) clear(*clearing);
    else
        std::ranges::for_each(plan.woods->clearings, clear);
    return share;
}

}  // namespace

vec4 field_over(const WorldPlan& plan, const Site& site, double texel_m) {
    const float farmed = farmable(plan, site, above_snow_line_m(plan, site.height_m, site.crag), texel_m);
    return farmed > 0.0f ? field_at(plan, site.place, texel_m) * vec4{vec3{1.0f}, farmed} : vec4{0.0f};
}

LandCover open_cover(const WorldPlan& plan, const Site& site, double texel_m) {
    if (plan.ground.map) return {whitest_albedo * distant_colour(*plan.ground.map), 0.0f, LandCover::smooth};
    return natural_cover(plan, site.height_m, site.slope, site.dry, site.crag,
                         field_over(plan, site, texel_m));
}

}  // namespace eyepoint
