#include "scene/ground/ground_painter.h"

#include "scene/ground/ground_materials.h"
#include "scene/ground/sky_visibility.h"

namespace eyepoint {
namespace {

// How far each texel lies outside the terrain's shadow. Light goes from none to full as this goes from -0.5
// to 0.5: over one texel, or the penumbra if that is wider.
Image<float> terrain_margins(const Tile& tile, const Image<float>& skyline, const PaintOptions& options) {
    const auto sun_slope_at = [&](dvec2 corner) {
        const Place place = glm::mix(tile.area.low, tile.area.high, corner);
        const double elevation_deg = options.sun.at(place, options.tiles.curvature).elevation_deg;
        return static_cast<float>(std::tan(glm::radians(std::clamp(elevation_deg, -85.0, 85.0))));
    };
    const float first_slope = sun_slope_at({0.0, 0.0});
    const vec2 per_texel =
        (vec2{sun_slope_at({1.0, 0.0}), sun_slope_at({0.0, 1.0})} - first_slope) / float{tile_texels};
    return Image<float>::from(ivec2{tile_texels}, [&](int x, int y) {
        const float sun_slope = first_slope + glm::dot(per_texel, vec2{x, y});
        const float penumbra =
            static_cast<float>(glm::radians(2.0 * sun_radius_deg)) * (1.0f + square(sun_slope));
        const vec2 change = vec2{skyline(x + 1, y), skyline(x, y + 1)} - skyline(x, y);
        return (sun_slope - skyline(x, y)) / std::max(glm::length(change), penumbra);
    });
}

}  // namespace

TileImages paint_tile(const World& world, const Node& still, const Tile& tile, const PaintOptions& options,
                      const TileImages* earlier) {
    const TileTexels texels = sample_texels(world.terrain(), tile, options.tiles);
    GroundMaterials materials =
        earlier != nullptr ? GroundMaterials{*earlier->paint} : materials_of(world, tile, texels.heights_m);

    GroundShadows shadows;
    if (options.object_shadows)
        shadows = cast_shadows(world, still, tile, texels.heights_m, options.sun, options.cloud_cover);
    const std::span<float> margins = shadows.margin_texels.values();
    if (options.terrain_shadows)
        std::ranges::transform(margins, terrain_margins(tile, texels.skyline_slope, options).values(),
                               margins.begin(), [](float one, float other) { return std::min(one, other); });
    for (std::size_t i = 0; Rgba8 & texel : materials.paint.values()) {
        const float least = least_sunlight_under_crowns(static_cast<float>(texel.w) / 255.0f);
        texel.z = sun_visibility(world.body(), margins[i], std::max(shadows.sunlight.values()[i], least));
        ++i;
    }

    TileImages images{std::make_shared<const Image<Rgba8>>(std::move(materials.paint)),
                      earlier != nullptr ? earlier->cover : nullptr};
    if (!materials.cover.values().empty())
        images.cover = std::make_shared<const Image<Rgba8>>(std::move(materials.cover));
    return images;
}

}  // namespace eyepoint
