// The open ground, and over it in turn a map's land, a photograph, the woods, a map's surfaces, and paving.
#include "core/vectors/wide_vectors.h"
#include "scene/ground/land_cover.h"
#include "scene/ground/mapped_ground.h"
#include "scene/ground/material_painter.h"
#include "scene/ground/sky_visibility.h"

namespace eyepoint {
namespace {

class EarthPainter : MaterialPainter {
public:
    EarthPainter(const World& world, const Tile& tile, const SunwardHeights& heights_m)
        : MaterialPainter{world, tile, heights_m}, sky_{sky_visibility(world, tile, heights_m)} {
        std::erase_if(paving_, [&](const Paving& slab) {
            return !slab.may_touch(ground_.area().grown(ground_.spacing_m));
        });
        if (const auto& geography = plan_.geography; geography && geography->bears_on(ground_.area()))
            mapped_ = MappedGround::of(*geography, ground_, dryness_);
        if (world.woods()) find_woods(*world.woods());
        if (plan_.ground.fields > 0.0) find_fields();
    }

    [[nodiscard]] GroundMaterials paint() {
        GroundMaterials materials{Image<Rgba8>{ivec2{tile_texels}}, Image<Rgba8>{ivec2{tile_texels}}};
        for (y_ = 0; y_ < tile_texels; ++y_)
            for (x_ = 0; x_ < tile_texels; x_ += strip_texels) {
                with_widest_vectors([&] { lay_open_ground(); });
                lay_coats(mapped_.land);
                lay_photo();
                if (has_woods_) with_widest_vectors([&] { lay_woods(); });
                lay_coats(mapped_.surfaces);
                lay_paving();
                with_widest_vectors([&] { store(materials); });
            }
        return materials;
    }

private:
    void find_woods(const Woods& woods) {
        wooded_ = woods.cover_for_drawing(ground_);
        has_woods_ = std::ranges::any_of(wooded_.values(), [](float share) { return share > 0.0f; });
        if (!has_woods_ || canopy_ == 0.0f) return;
        conifers_ = woods.conifers(ground_);
        const ivec2 first_texel = floor_to_int(ground_.origin / ground_.spacing_m);
        speckle_ = Image<float>::from(ivec2{tile_texels}, [&](int x, int y) {
            return Random{Seed{}.with(first_texel + ivec2{x, y})}.between(0.55f, 1.45f);
        });
        const WoodsPlan no_woods;
        const WoodsPlan& mixture = plan_.woods ? *plan_.woods : no_woods;
        const auto colour_of = [&](TreeKind kind) {
            return plan_.flora.pattern(kind.species * patterns_per_species).side.mean_albedo();
        };
        broadleaves_ = glm::mix(colour_of(mixture.broadleaf), colour_of(mixture.pioneer), 0.25f);
        needles_ = colour_of(mixture.conifer);
    }

    void find_fields() {
        fields_ = Image<vec4>{ivec2{tile_texels}};
        const Clearings none;
        (world_.woods() ? world_.woods()->clearings() : none)
            .for_each_post(ground_, [&](int x, int y, Clearings::Near near) {
                if (wooded_(x, y) == 1.0f) return;
                fields_(x, y) = field_over(
                    plan_,
                    {ground_.place(x, y), ground_.heights_m(x, y), glm::length(heights_m_.slope(x, y)),
                     static_cast<float>(dryness_(x, y)), static_cast<float>(crags_(x, y)), false, near},
                    ground_.spacing_m);
            });
    }

    void lay_open_ground() {
        VectorStrip<4> cover;
        Strip<float> roughness;
        VectorStrip<4> fields{};
        if (!fields_.values().empty())
            for (int i = 0; i < strip_texels; ++i) fields.set(i, fields_(x_ + i, y_));
        const auto lay = [&](const auto& cover_at) {
            for (int i = 0; i < strip_texels; ++i) {
                const LandCover open = cover_at(i, x_ + i);
                cover.set(i, {open.albedo, open.material});
                roughness[i] = open.roughness;
            }
        };
        if (plan_.ground.map)
            lay([even = open_cover(plan_, {}, ground_.spacing_m)](int, int) { return even; });
        else
            lay([&](int i, int x) {
                return natural_cover(plan_, ground_.heights_m(x, y_), glm::length(heights_m_.slope(x, y_)),
                                     static_cast<float>(dryness_(x, y_)), static_cast<float>(crags_(x, y_)),
                                     fields[i]);
            });
        cover_ = cover;
        roughness_ = roughness;
    }

    void lay_coats(const Image<Coating>& coats) {
        water_.fill(0.0f);
        for (int i = 0; !coats.values().empty() && i < strip_texels; ++i) {
            const Coating& coat = coats(x_ + i, y_);
            if (coat.share == 0.0f) continue;
            cover_.set(i, coat.over(cover_[i]));
            roughness_[i] *= 1.0f - coat.share;
            water_[i] = coat.water;
        }
    }

    void lay_photo() {
        for (int i = 0; plan_.ground.photo && i < strip_texels; ++i) {
            const vec4 seen = plan_.ground.photo->at(ground_.place(x_ + i, y_), ground_.spacing_m);
            cover_.set(i, {glm::mix(vec3{cover_[i]}, vec3{seen}, seen.a), cover_[i].a});
        }
    }

    void lay_woods() {
        VectorStrip<4> cover;
        for (int i = 0; i < strip_texels; ++i) {
            const int x = x_ + i;
            const auto dry = static_cast<float>(dryness_(x, y_));
            const vec4 crowns{glm::mix(broadleaves_, needles_, conifers_(x, y_)) * speckle_(x, y_),
                              LandCover::grass};
            const vec4 litter{
                glm::mix(vec3{0.05f, 0.08f, 0.025f}, vec3{0.075f, 0.068f, 0.03f}, ease(-1.0f, 1.0f, dry)),
                ease(-1.5f, 2.5f, dry) * LandCover::dirt};
            cover.set(i, glm::mix(cover_[i], glm::mix(litter, crowns, canopy_), wooded_(x, y_)));
        }
        cover_ = cover;
    }

    void lay_paving() {
        for (const Paving& slab : paving_)
            for (int i = 0; i < strip_texels; ++i) {
                const auto paved =
                    static_cast<float>(slab.share_covered(ground_.place(x_ + i, y_), ground_.spacing_m));
                const vec3 albedo = slab.albedo * (1.0f + 0.025f * static_cast<float>(dryness_(x_ + i, y_)));
                cover_.set(i, glm::mix(cover_[i], vec4{albedo, LandCover::smooth}, paved));
                water_[i] *= 1.0f - paved;
            }
    }

    void store(GroundMaterials& materials) const {
        VectorStrip<4> stored;
        for (int i = 0; i < strip_texels; ++i) {
            const int x = x_ + i;
            const vec2 bumps = vec2{crags_(x + 1, y_), crags_(x, y_ + 1)} - static_cast<float>(crags_(x, y_));
            stored.set(i, {companded(heights_m_.slope(x, y_) + 1.2f * roughness_[i] * bumps), 0.0f,
                           sky_(x, y_) * (1.0f - 0.2f * wooded_(x, y_) * (1.0f - canopy_))});
        }
        pack(stored, &materials.paint(x_, y_));
        for (int i = 0; i < strip_texels; ++i)
            stored.set(i, {glm::sqrt(vec3{cover_[i]}), LandCover::stored(cover_[i].a, water_[i])});
        pack(stored, &materials.cover(x_, y_));
    }

    const WorldPlan& plan_ = world_.plan();
    Image<double> dryness_ = noise("dryness", {.largest_m = 400.0, .smallest_m = 0.4, .gain = 0.88});
    Image<double> crags_ = noise("crags", {.largest_m = 700.0, .smallest_m = 0.3, .gain = 0.85});
    Image<float> sky_;
    std::vector<Paving> paving_ = plan_.ground.paving;
    MappedGround mapped_;
    Image<vec4> fields_;

    // Far off, where trees are no longer drawn, the ground takes the look of their crowns.
    float canopy_ = ease(0.6f, 3.5f, static_cast<float>(ground_.spacing_m));
    bool has_woods_ = false;
    Image<float> wooded_{ivec2{tile_texels}};
    Image<float> conifers_{ivec2{tile_texels}};
    Image<float> speckle_{ivec2{tile_texels}};
    vec3 broadleaves_{0.0f};
    vec3 needles_{0.0f};

    // The strip in hand, and its first texel.
    int x_ = 0;
    int y_ = 0;
    VectorStrip<4> cover_{};  // albedo and material
    Strip<float> roughness_{};
    Strip<float> water_{};
};

}  // namespace

GroundMaterials earth_materials(const World& world, const Tile& tile, const SunwardHeights& heights_m) {
    return EarthPainter{world, tile, heights_m}.paint();
}

}  // namespace eyepoint
