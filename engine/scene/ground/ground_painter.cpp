#include "scene/ground/ground_painter.h"

#include "scene/ground/ground_shadows.h"
#include "scene/ground/land_cover.h"
#include "scene/sky/daylight.h"

namespace eyepoint {
namespace {

class GroundPainter {
public:
    GroundPainter(const World& world, const Node& still, const Tile& tile, const PaintOptions& options)
        : world_{world},
          options_{options},
          texels_{sample_texels(world.terrain(), tile, options.tiles)},
          ground_{tile.area.low, tile.texel_m, Image<double>::from(ivec2{tile_texels}, [&](int x, int y) {
                      return tile.base_height_m + texels_.heights_m(x, y);
                  })} {
        if (options.object_shadows)
            shadows_ = cast_shadows(world, still, tile, texels_.heights_m, options.sun, options.cloud_cover);
        const auto sun_slope = [&](int x, int y) {
            const double elevation_deg =
                options.sun.at(ground_.place(x, y), options.tiles.curvature).elevation_deg;
            return static_cast<float>(std::tan(glm::radians(std::clamp(elevation_deg, -85.0, 85.0))));
        };
        sun_slope_ = sun_slope(0, 0);
        sun_slope_per_texel_ =
            (vec2{sun_slope(tile_texels, 0), sun_slope(0, tile_texels)} - sun_slope_) / float{tile_texels};
    }

    [[nodiscard]] Image<Rgba8> moon() const {
        const Image<double> patches =
            noise("patches", {.largest_m = 3000.0, .smallest_m = 0.5, .gain = 0.85});
        HeightPatch ejecta = ground_.blank();
        if (world_.plan().craters) world_.plan().craters->add_ejecta_to(ejecta);
        return Image<Rgba8>::from(ivec2{tile_texels}, [&](int x, int y) {
            const vec2 slope = texels_.heights_m.slope(x, y);
            const vec4 photographed = photo_at(x, y);
            const double albedo = glm::mix(0.125f, 0.06f + 0.6f * photographed.g, photographed.a) *
                                  (1.0 + 0.07 * patches(x, y) + 0.3 * std::min(ejecta.heights_m(x, y), 1.5));
            return to_rgba8({0.5f + 0.5f * slope / (0.4f + glm::abs(slope)),
                             0.5f + 0.25f * shadow_margin(x, y), 4.0 * albedo});
        });
    }

    [[nodiscard]] Image<Rgba8> earth() const {
        const Daylight light = Daylight::of(Body::earth, options_.sun);
        const Image<double> dryness = noise("dryness", {.largest_m = 400.0, .smallest_m = 0.4, .gain = 0.88});
        const Image<double> crags = noise("crags", {.largest_m = 700.0, .smallest_m = 0.3, .gain = 0.85});
        const std::optional<Woods>& woods = world_.woods();
        const Image<float> cover = woods ? woods->cover(ground_) : Image<float>{ivec2{tile_texels}};
        const Image<float> conifers = woods ? woods->conifers(ground_) : cover;
        // Far off, where trees are no longer drawn, the ground takes the look of their crowns.
        const float canopy = ease(0.6f, 3.5f, static_cast<float>(ground_.spacing_m));

        const WoodsPlan no_woods;
        const WoodsPlan& mixture = world_.plan().woods ? *world_.plan().woods : no_woods;
        const auto colour_of = [&](TreeKind kind) {
            return woods ? square(vec3{world_.plan()
                                           .flora.pattern(kind.species * patterns_per_species)
                                           .side.mean()} /
                                  255.0f)
                         : vec3{0.0f};
        };
        const vec3 broadleaves = glm::mix(colour_of(mixture.broadleaf), colour_of(mixture.pioneer), 0.25f);
        const vec3 needles = colour_of(mixture.conifer);
        std::vector<Paving> paving = world_.plan().ground.paving;
        std::erase_if(paving, [&](const Paving& slab) {
            return !slab.may_touch(ground_.area().grown(ground_.spacing_m));
        });
        const ivec2 first_texel = floor_to_int(ground_.origin / ground_.spacing_m);

        const auto texel = [&](int x, int y, Clearings::Near near) {
            const vec2 slope = texels_.heights_m.slope(x, y);
            const auto dry = static_cast<float>(dryness(x, y));
            const auto crag = static_cast<float>(crags(x, y));
            auto [albedo, roughness] = open_land(world_.plan(),
                                                 {ground_.place(x, y), ground_.heights_m(x, y),
                                                  glm::length(slope), dry, crag, cover(x, y) == 1.0f, near},
                                                 ground_.spacing_m);
            const vec4 photographed = photo_at(x, y);
            albedo = glm::mix(albedo, vec3{photographed}, photographed.a);
            const vec2 bumps = vec2{crags(x + 1, y), crags(x, y + 1)} - crag;
            const vec3 normal = glm::normalize(vec3{-slope - 1.2f * roughness * bumps, 1.0f});
            const float wooded = cover(x, y);
            if (wooded > 0.0f) {
                const float speckle = Random{Seed{}.with(first_texel + ivec2{x, y})}.between(0.55f, 1.45f);
                const vec3 crowns = glm::mix(broadleaves, needles, conifers(x, y)) * speckle;
                const vec3 litter =
                    glm::mix(vec3{0.05f, 0.08f, 0.025f}, vec3{0.075f, 0.068f, 0.03f}, ease(-1.0f, 1.0f, dry));
                albedo = glm::mix(albedo, glm::mix(litter, crowns, canopy), wooded);
            }
            for (const Paving& slab : paving)
                albedo =
                    glm::mix(albedo, slab.albedo * (1.0f + 0.025f * dry),
                             static_cast<float>(slab.share_covered(ground_.place(x, y), ground_.spacing_m)));

            const float sunlit = ease(-0.5f, 0.5f, shadow_margin(x, y)) * shadows_.sunlight(x, y);
            const vec3 from_sun = light.sun * sunlit * std::max(glm::dot(normal, light.sun_direction), 0.0f);
            const vec3 from_sky = glm::mix(light.bounce, light.sky, 0.5f + 0.5f * normal.z) *
                                  (1.0f - 0.35f * wooded * (1.0f - canopy));
            return to_rgba8(
                {glm::sqrt(0.5f * albedo * (from_sun + from_sky)), from_sun.g / (from_sun.g + from_sky.g)});
        };
        Image<Rgba8> paint{ivec2{tile_texels}};
        const Clearings none;
        (woods && world_.plan().ground.fields > 0.0 ? woods->clearings() : none)
            .for_each_post(ground_,
                           [&](int x, int y, Clearings::Near near) { paint(x, y) = texel(x, y, near); });
        return paint;
    }

private:
    [[nodiscard]] vec4 photo_at(int x, int y) const {
        const auto& photo = world_.plan().ground.photo;
        return photo ? photo->at(ground_.place(x, y), ground_.spacing_m) : vec4{0.0f};
    }

    [[nodiscard]] Image<double> noise(std::string_view name, const FractalShape& shape) const {
        HeightPatch patch{ground_.origin, ground_.spacing_m, Image<double>{ivec2{tile_texels + 1}}};
        Fractal{world_.plan().seed.with(name), shape}.add_to(patch);
        return std::move(patch.heights_m);
    }

    // Light goes from none to full as this goes from -0.5 to 0.5: over one texel, or the penumbra if that is
    // wider.
    [[nodiscard]] float shadow_margin(int x, int y) const {
        const float sun_slope = sun_slope_ + glm::dot(sun_slope_per_texel_, vec2{x, y});
        const float penumbra =
            static_cast<float>(glm::radians(2.0 * sun_radius_deg)) * (1.0f + square(sun_slope));
        if (!options_.terrain_shadows) return shadows_.margin_texels(x, y);
        const Image<float>& skyline = texels_.skyline_slope;
        const vec2 change = vec2{skyline(x + 1, y), skyline(x, y + 1)} - skyline(x, y);
        return std::min((sun_slope - skyline(x, y)) / std::max(glm::length(change), penumbra),
                        shadows_.margin_texels(x, y));
    }

    const World& world_;
    const PaintOptions& options_;
    TileTexels texels_;
    HeightPatch ground_;
    GroundShadows shadows_;
    float sun_slope_ = 0.0f;
    vec2 sun_slope_per_texel_{0.0f};
};

}  // namespace

Image<Rgba8> paint_ground(const World& world, const Node& still, const Tile& tile,
                          const PaintOptions& options) {
    const GroundPainter painter{world, still, tile, options};
    return world.body() == Body::earth ? painter.earth() : painter.moon();
}

}  // namespace eyepoint
