#include "scene/ground/ground_shadows.h"

#include <bit>

#include "core/area_tree.h"
#include "core/vectors/wide_vectors.h"
#include "scene/objects/silhouette.h"
#include "scene/query/sun_frame.h"
#include "scene/query/world_query.h"
#include "scene/sky/daylight.h"

namespace eyepoint {
namespace {

// Where a texel is sampled, from its centre.
constexpr std::array<dvec2, 4> quarter_points{{{-0.4, -0.15}, {0.15, -0.4}, {0.4, 0.15}, {-0.15, 0.4}}};

constexpr float rod_texels = 1.5f;  // a narrower shadow has no edges of its own

// Of a convex outline. Each side gives a point's distance outside it.
float narrowest_width(std::span<const vec4> sides, std::span<const vec2> corners) {
    float narrowest = std::numeric_limits<float>::infinity();
    for (const vec4& side : sides) {
        float deepest = 0.0f;
        for (const vec2 corner : corners) deepest = std::max(deepest, -glm::dot(side, {corner, 0.0f, 1.0f}));
        narrowest = std::min(narrowest, deepest);
    }
    return narrowest;
}

// Tells what may shade a tile.
class TileLight {
public:
    TileLight(const Tile& tile, const Sun& sun) : tile_{tile}, sunward_{sun.direction()} {}

    // How far along the ground a shadow runs from this height.
    [[nodiscard]] dvec2 travel_m(double height_m) const {
        return -dvec2{sunward_} * height_m / std::max(sunward_.z, lowest_sun_sine);
    }

    // Holds every place where the sphere's shadow passes between the tile's lowest and highest ground.
    [[nodiscard]] Area shadow_area(const Sphere& sphere) const {
        const double above_m = sphere.centre_m.z - tile_.base_height_m;
        const double least_m = std::max(above_m - sphere.radius_m - tile_.highest_m, 0.0);
        const double most_m = std::max(above_m + sphere.radius_m - tile_.lowest_m, 0.0);
        return Area::around(Place{sphere.centre_m} + travel_m(least_m), sphere.radius_m + 2.0 * tile_.texel_m)
            .swept(travel_m(most_m - least_m));
    }

    [[nodiscard]] bool wants(const Sphere& sphere, double size_m) const {
        return size_m > 0.6 * tile_.texel_m && overlap(shadow_area(sphere), tile_.area);
    }

protected:
    const Tile& tile_;
    dvec3 sunward_;
};

// Sums the features' places and turns, in any order.
struct Signer : TileLight {
    using TileLight::TileLight;

    void meet(const Tree& tree, const Found& /*found*/) { add(tree.bound(), tree.turn_rad); }
    void meet(const Solid& solid, const Found& /*found*/) {
        add(solid.bound(), spin_of(solid.placement.rotation));
    }
    void meet(const Quadric& quadric, const Found& /*found*/) {
        add(quadric.bound(), spin_of(quadric.rotation));
    }
    void meet(const Face& face, const Found& /*found*/) {
        add(face.bound(), spin_of(face.placement.rotation));
    }

    static double spin_of(const glm::dquat& turn) {
        return turn.w + 2.0 * turn.x + 3.0 * turn.y + 5.0 * turn.z;
    }
    void add(const Sphere& bound, double spin) {
        Seed seed;
        for (const double value :
             {bound.centre_m.x, bound.centre_m.y, bound.centre_m.z, bound.radius_m, spin})
            seed = seed.with(std::bit_cast<std::int64_t>(value));
        signature += seed.bits();
    }

    std::uint64_t signature = 0;
};

// Works in the sun's frame: x across the light, y up across it, z toward the sun.
class ShadowCaster : public TileLight {
public:
    ShadowCaster(const WorldPlan& plan, const Tile& tile, const SunwardHeights& heights_m, const Sun& sun,
                 double cloud_cover)
        : TileLight{tile, sun},
          plan_{plan},
          cloud_cover_{cloud_cover},
          heights_m_{heights_m},
          texel_m_{static_cast<float>(tile.texel_m)},
          to_sun_frame_{to_sun_frame(sun)} {}

    // Larger tiles lie beyond the range at which the objects themselves are drawn.
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        if (tile_.texel_m * tile_texels > (layout.on_ground ? 0.5 : 0.25) * layout.range_m)
            return std::nullopt;
        const double height_m =
            layout.largest_m + (layout.on_ground
                                    ? layout.largest_m
                                    : plan_.clouds->base_m - tile_.base_height_m - tile_.lowest_m);
        return tile_.area.grown(layout.largest_m)
            .swept(-travel_m(std::clamp(height_m, 0.0, sunward_.z * layout.range_m)));
    }

    template <class Feature>
    void meet(const Feature& feature, const Found& /*found*/) {
        shade_behind(feature);
    }

    // It is soft enough to be taken for a ball.
    void shade_behind_puff(const Quadric& puff) {
        const auto radius_m = static_cast<float>(0.5 * (puff.radii_m.x + puff.radii_m.z));
        const auto shade_texel = [&](int x, int y, vec3 offset_m) {
            const float inside =
                std::max(1.0f - glm::dot(vec2{offset_m}, vec2{offset_m}) / square(radius_m), 0.0f);
            if (offset_m.z < 0.0f)
                shadows.sunlight(x, y) *= 1.0f - puff.opacity * vapour_shade * ease(0.0f, 0.7f, inside);
        };
        for_each_behind({puff.centre_m, radius_m}, puff.centre_m, false, shade_texel, radius_m);
    }

    GroundShadows shadows;

private:
    [[nodiscard]] dvec3 ground_m(int x, int y) const {
        return {tile_.area.low + dvec2{x, y} * tile_.texel_m, tile_.base_height_m + heights_m_(x, y)};
    }

    // Some texels of a row, from `first` to `last`.
    struct Row {
        int y;
        int first;
        int last;
        vec3 corner_m;  // of the tile, from the caster
    };

    // From the caster, in the sun's frame.
    [[nodiscard]] vec3 offset_of(const Row& row, int x) const {
        return to_sun_frame_ * (row.corner_m + vec3{vec2{x, row.y} * texel_m_, heights_m_(x, row.y)});
    }

    // Calls shade(x, y, offset) for the texels behind a sphere, with their offset from `origin_m` in the
    // sun's frame. With `half_width_m`, only those that are this near to the origin across the light.
    template <class Shade>
    void for_each_behind(const Sphere& sphere, const dvec3& origin_m, bool on_ground, const Shade& shade,
                         float half_width_m = 1e9f) {
        for_each_row_behind(sphere, origin_m, on_ground, half_width_m, [&](const Row& row) {
            for (int x = row.first; x <= row.last; ++x) shade(x, row.y, offset_of(row, x));
        });
    }

    template <class Shade>
    void for_each_row_behind(const Sphere& sphere, const dvec3& origin_m, bool on_ground, float half_width_m,
                             const Shade& shade) {
        // A shadow that falls down a slope is cut off at twice its length on the level.
        const Area area = on_ground
                              ? Area::around(Place{sphere.centre_m}, sphere.radius_m + 2.0 * tile_.texel_m)
                                    .swept(travel_m(2.5 * sphere.radius_m))
                              : shadow_area(sphere);
        const ivec2 first{glm::clamp((area.low - tile_.area.low) / tile_.texel_m, 0.0, double{tile_texels})};
        const ivec2 last{glm::clamp((area.high - tile_.area.low) / tile_.texel_m, -1.0, tile_texels - 1.0)};
        const vec3 corner_m{dvec3{tile_.area.low, tile_.base_height_m} - origin_m};
        const float across_per_x =
            std::copysign(std::max(std::abs(to_sun_frame_[0].x), 1e-6f), to_sun_frame_[0].x) * texel_m_;
        for (int y = first.y; y <= last.y; ++y) {
            const float at_side_m =
                (to_sun_frame_ * (corner_m + vec3{0.0f, static_cast<float>(y) * texel_m_, 0.0f})).x;
            const vec2 ends = glm::clamp((vec2{-half_width_m, half_width_m} - at_side_m) / across_per_x,
                                         -1.0f, float{tile_texels});
            shade(Row{y, std::max(first.x, ceil_to_int(std::min(ends[0], ends[1]))),
                      std::min(last.x, floor_to_int(std::max(ends[0], ends[1]))), corner_m});
        }
    }

    void shade_behind(const Tree& tree) {
        const TreeShadow shadow{tree, plan_.flora, to_sun_frame_, texel_m_};
        // In coarse tiles the ground stands in for the crowns, which are less shaded than the floor.
        const float shade = glm::mix(foliage_shade, 0.3f, ease(1.0f, 4.0f, texel_m_));
        const auto shade_row = [&](const Row& row) {
            std::array<int, tile_texels> on_side;
            std::array<int, tile_texels> on_top;
            int all_clear = -1;
            for (int x = row.first; x <= row.last; ++x) {
                const vec3 offset_m = offset_of(row, x);
                const ivec2 cells =
                    shadow.cells_under(offset_m) | -static_cast<int>(offset_m.z > 0.5f * shadow.width_m);
                on_side[x] = cells[0];
                on_top[x] = cells[1];
                all_clear &= cells[0] & cells[1];
            }
            if (all_clear < 0) return;
            float* const sunlight = shadows.sunlight.row(row.y);
            for (int x = row.first; x <= row.last; ++x)
                sunlight[x] *= 1.0f - shade * shadow.coverage_of({on_side[x], on_top[x]});
        };
        with_widest_vectors(
            [&] { for_each_row_behind(tree.bound(), tree.foot_m, true, 0.5f * shadow.width_m, shade_row); });
    }

    // A convex solid's shadow is the hull of its corners.
    void shade_behind(const Solid& solid) {
        if (solid.model->strands) return;
        if (!solid.model->convex) return shade_behind_mesh(solid);
        const Placement& at = solid.placement;
        const Mesh& mesh = at.scale < 4.0f * texel_m_ && !solid.model->coarse.vertices.empty()
                               ? solid.model->coarse
                               : solid.model->fine;
        const glm::mat3 transform = to_sun_frame_ * glm::mat3_cast(at.rotation) * at.scale;
        const std::vector<vec2> hull_m = convex_outline(mesh, transform);

        // Each edge is scaled to measure texels along level ground.
        const auto foreshortening = static_cast<float>(std::max(sunward_.z, lowest_sun_sine));
        std::vector<vec4> sides;
        for (std::size_t i = 0; i < hull_m.size(); ++i) {
            const vec2 along = hull_m[(i + 1) % hull_m.size()] - hull_m[i];
            const vec2 outward =
                vec2{along.y, -along.x} / (texel_m_ * glm::length(vec2{along.y, along.x * foreshortening}));
            sides.emplace_back(outward, 0.0f, -glm::dot(outward, hull_m[i]));
        }
        const float width_texels = narrowest_width(sides, hull_m);
        // The shadow begins at the sunlit faces. A rock is round enough for its middle to serve.
        const bool rock = solid.model->label == Label::rock;
        if (rock) sides.emplace_back(0.0f, 0.0f, 1.0f / texel_m_, 0.0f);
        for (std::size_t i = 0; !rock && i < mesh.indices.size(); i += 3) {
            const auto corner = [&](std::size_t k) {
                return transform * mesh.vertices[mesh.indices[i + k]].position_m;
            };
            // The sun's frame is left-handed.
            const vec3 outward =
                glm::normalize(glm::cross(corner(2) - corner(0), corner(1) - corner(0))) / texel_m_;
            if (outward.z > 0.0f) sides.emplace_back(outward, -glm::dot(outward, corner(0)));
        }
        const auto margin_at = [&](vec3 offset_m, float enough) {
            float margin = -GroundShadows::widest_margin_texels;
            for (auto side = sides.begin(); side != sides.end() && margin < enough; ++side)
                margin = std::max(margin, glm::dot(*side, vec4{offset_m, 1.0f}));
            return margin;
        };
        if (rock || width_texels >= rod_texels)
            return for_each_behind(
                solid.bound(), at.position_m, rock,
                [&](int x, int y, vec3 offset_m) {
                    float& least = shadows.margin_texels(x, y);
                    least = std::min(least, margin_at(offset_m, least));
                },
                rock ? static_cast<float>(solid.bound().radius_m) +
                           2.0f * GroundShadows::widest_margin_texels * texel_m_
                     : 1e9f);
        // A rod would slip between the texels and leave dashes, so its shade is spread under a tent.
        for_each_behind(solid.bound(), at.position_m, false, [&](int x, int y, vec3 offset_m) {
            const float off_middle = margin_at(offset_m, rod_texels) + 0.5f * width_texels;
            shadows.sunlight(x, y) *=
                1.0f - width_texels / rod_texels * saturate(1.0f - off_middle / rod_texels);
        });
    }

    void shade_behind_mesh(const Solid& solid) {
        const Silhouette silhouette{solid, to_sun_frame_,
                                    0.5f * texel_m_ * static_cast<float>(std::max(sunward_.z, 0.2))};
        for_each_behind(solid.bound(), solid.placement.position_m, false, [&](int x, int y, vec3 offset_m) {
            float margin = 0.5f;
            for (const dvec2 part : quarter_points)
                if (silhouette.shades(offset_m + to_sun_frame_ * vec3{texel_m_ * vec2{part}, 0.0f}))
                    margin -= 0.25f;
            if (margin < 0.5f)
                shadows.margin_texels(x, y) = std::min(shadows.margin_texels(x, y), 2.0f * margin);
        });
    }

    void shade_behind(const Quadric& quadric) {
        const TexturePattern& pattern = plan_.patterns[quadric.pattern];
        const float opacity = quadric.opacity_under(cloud_cover_);
        if (opacity == 0.0f) return;
        // Most texels behind its sphere are soon seen to be outside that.
        const Sphere bound = quadric.bound();
        const float reach_m = static_cast<float>(bound.radius_m) + texel_m_;
        for_each_behind(bound, bound.centre_m, false, [&](int x, int y, vec3 offset_m) {
            if (glm::length(vec2{offset_m}) > reach_m) return;
            if (pattern.soft() || opacity < 1.0f) {
                shadows.sunlight(x, y) *=
                    1.0f - opacity * quadric.shade(ground_m(x, y), sunward_, tile_.texel_m, pattern);
                return;
            }
            float margin = 0.5f;
            for (const dvec2 part : quarter_points)
                if (!quadric.chord(ground_m(x, y) + dvec3{part * tile_.texel_m, 0.0}, sunward_).empty())
                    margin -= 0.25f;
            if (margin < 0.5f)
                shadows.margin_texels(x, y) = std::min(shadows.margin_texels(x, y), 2.0f * margin);
        });
    }

    void shade_behind(const Face& face) {
        for_each_behind(face.bound(), face.placement.position_m, false, [&](int x, int y, vec3) {
            float shade = 0.0f;
            for (const dvec2 part : quarter_points)
                shade += 0.25f * face.shade(ground_m(x, y) + dvec3{part * tile_.texel_m, 0.0}, sunward_,
                                            tile_.texel_m, plan_.transforms);
            shadows.sunlight(x, y) *= 1.0f - shade;
        });
    }

    const WorldPlan& plan_;
    double cloud_cover_;
    const SunwardHeights& heights_m_;
    float texel_m_;
    glm::mat3 to_sun_frame_;
};

}  // namespace

std::uint64_t shadow_signature(const Node& objects, const Tile& tile, const Sun& sun) {
    Signer signer{tile, sun};
    walk_objects(objects, signer);
    return signer.signature;
}

GroundShadows cast_shadows(const World& world, const Node& still, const Tile& tile,
                           const SunwardHeights& heights_m, const Sun& sun, double cloud_cover) {
    if (sun.elevation_deg <= 0.0) return {};
    ShadowCaster caster{world.plan(), tile, heights_m, sun, cloud_cover};
    const WorldQuery query{world, LiveState{.still = &still}};
    query.walk(caster, {ObjectSet::listed | ObjectSet::still});
    if (tile.texel_m * tile_texels <= 0.5 * Woods::range_m) query.walk(caster, {ObjectSet::planted_woods});
    query.walk(caster, {ObjectSet::endless});
    return std::move(caster.shadows);
}

bool may_shade(const Sphere& bound, double size_m, const Tile& tile, const Sun& sun) {
    return TileLight{tile, sun}.wants(bound, size_m);
}

GroundShadows cast_shadows(const WorldPlan& plan, const MovingCasters& casters, const Tile& tile,
                           const SunwardHeights& heights_m, const Sun& sun) {
    ShadowCaster caster{plan, tile, heights_m, sun, 0.0};
    casters.things.for_each([&](const auto& thing) {
        if (caster.wants(thing.bound(), thing.size_m())) caster.meet(thing, {});
    });
    for (const Quadric& puff : casters.puffs)
        if (caster.wants(puff.bound(), puff.size_m())) caster.shade_behind_puff(puff);
    return std::move(caster.shadows);
}

}  // namespace eyepoint
