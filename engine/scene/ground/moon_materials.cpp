// Soil darkens with age. It is bright where it is fresh: round young craters, and on slopes, where it slides.
#include "core/vectors/rough_math.h"
#include "core/vectors/wide_vectors.h"
#include "scene/ground/material_painter.h"

namespace eyepoint {
namespace {

// A fall line keeps to about one bearing, so bands of bearing are streaks down the slope.
float streak_at(vec2 slope, float slide) {
    const float bearing = rough_bearing_rad(slope);
    return rough_sine(9.0f * bearing + 2.0f * slide) * (0.6f + 0.4f * rough_sine(23.0f * bearing));
}

class MoonPainter : MaterialPainter {
public:
    using MaterialPainter::MaterialPainter;

    [[nodiscard]] GroundMaterials paint() {
        if (world_.plan().craters) world_.plan().craters->add_ejecta_to(ejecta_);
        GroundMaterials materials{Image<Rgba8>{ivec2{tile_texels}}};
        for (int y = 0; y < tile_texels; ++y)
            for (int x = 0; x < tile_texels; x += strip_texels) {
                with_widest_vectors([&] { lay_soil(x, y); });
                lay_maps(x, y);
                with_widest_vectors([&] { pack(paint_, &materials.paint(x, y)); });
            }
        return materials;
    }

private:
    static constexpr float stored_per_albedo = 4.0f;

    void lay_soil(int first_x, int y) {
        VectorStrip<4> paint;
        Strip<float> freshness;
        for (int i = 0; i < strip_texels; ++i) {
            const int x = first_x + i;
            const vec2 slope = heights_m_.slope(x, y);
            const auto slide = static_cast<float>(slides_(x, y));
            const float fresh = 0.6f * glm::min(static_cast<float>(ejecta_.heights_m(x, y)), 1.3f) +
                                ease(0.12f, 0.55f, glm::length(slope)) *
                                    (0.17f * streak_at(slope, slide) + 0.14f * slide - 0.08f);
            const float albedo = static_cast<float>(usual_lunar_albedo) *
                                 (1.0f + 0.12f * static_cast<float>(patches_(x, y)) + fresh);
            paint.set(i, {companded(slope), 0.0f, stored_per_albedo * albedo});
            freshness[i] = fresh;
        }
        paint_ = paint;
        fresh_ = freshness;
    }

    void lay_maps(int first_x, int y) {
        const auto lay = [&](int i, double albedo, float share) {
            float& stored = paint_.parts[3][i];
            stored = glm::mix(stored, stored_per_albedo * static_cast<float>(albedo), share);
        };
        for (const auto& map : world_.plan().ground.albedo) {
            // The map has its own variety down to its pixels, and the soil's takes over below them.
            const double pixel_m = (map->area.high.x - map->area.low.x) / map->levels[0].width();
            const double own_share = ease(pixel_m, 0.1 * pixel_m, ground_.spacing_m);
            for (int i = 0; i < strip_texels; ++i) {
                const vec4 mapped = map->stored_at(ground_.place(first_x + i, y), ground_.spacing_m);
                const double own = own_share * (0.05 * patches_(first_x + i, y) + 0.6 * fresh_[i]);
                lay(i, Photo::whitest_in_map * mapped.g * (1.0 + own), mapped.a);
            }
        }
        const auto& photo = world_.plan().ground.photo;
        for (int i = 0; photo && i < strip_texels; ++i) {
            const vec4 seen = photo->at(ground_.place(first_x + i, y), ground_.spacing_m);
            lay(i, (0.06 + 0.6 * seen.g) * (1.0 + 0.07 * patches_(first_x + i, y) + 0.4 * fresh_[i]), seen.a);
        }
    }

    Image<double> patches_ = noise("patches", {.largest_m = 3000.0, .smallest_m = 0.5, .gain = 0.88});
    Image<double> slides_ = noise("slides", {.largest_m = 400.0, .smallest_m = 0.5, .gain = 0.9});
    HeightPatch ejecta_ = ground_.blank();
    VectorStrip<4> paint_{};  // of the strip in hand
    Strip<float> fresh_{};
};

}  // namespace

GroundMaterials moon_materials(const World& world, const Tile& tile, const SunwardHeights& heights_m) {
    return MoonPainter{world, tile, heights_m}.paint();
}

}  // namespace eyepoint
