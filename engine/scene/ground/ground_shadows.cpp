#include "scene/ground/ground_shadows.h"

#include <bit>

#include "scene/objects/silhouette.h"
#include "scene/query/world_query.h"
#include "scene/sky/daylight.h"

namespace eyepoint {
namespace {

// Where a texel is sampled, from its centre.
constexpr std::array<dvec2, 4> quarter_points{{{-0.4, -0.15}, {0.15, -0.4}, {0.4, 0.15}, {-0.15, 0.4}}};

// Andrew's monotone chain; anticlockwise.
std::vector<vec2> convex_hull(std::vector<vec2> points) {
    std::ranges::sort(points, {}, [](vec2 point) { return std::pair{point.x, point.y}; });
    std::vector<vec2> hull;
    for (int half = 0; half < 2; ++half) {
        const std::size_t first = hull.size();
        for (const vec2 point : points) {
            while (hull.size() >= first + 2) {
                // In doubles, since a box's corners fall all but on one line.
                const dvec2 edge = dvec2{hull.back()} - dvec2{hull[hull.size() - 2]};
                const dvec2 onward = dvec2{point} - dvec2{hull.back()};
                if (edge.x * onward.y > edge.y * onward.x) break;
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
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
        const Area area = shadow_area(sphere);
        return size_m > 0.6 * tile_.texel_m && area.low.x <= tile_.area.high.x &&
               area.low.y <= tile_.area.high.y && area.high.x >= tile_.area.low.x &&
               area.high.y >= tile_.area.low.y;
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
          texel_m_{static_cast<float>(tile.texel_m)} {
        const dvec3 across{toward(sun.azimuth_deg + 90.0), 0.0};
        to_sun_frame_ = glm::transpose(glm::mat3{across, glm::cross(across, sunward_), sunward_});
    }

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

    GroundShadows shadows;

private:
    [[nodiscard]] dvec3 ground_m(int x, int y) const {
        return {tile_.area.low + dvec2{x, y} * tile_.texel_m, tile_.base_height_m + heights_m_(x, y)};
    }

    // Calls shade(x, y, offset) for the texels behind a sphere, with their offset from `origin_m` in the
    // sun's frame. With `half_width_m`, only those that are this near to the origin across the light.
    template <class Shade>
    void for_each_behind(const Sphere& sphere, const dvec3& origin_m, bool on_ground, const Shade& shade,
                         float half_width_m = 1e9f) {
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
            const int last_x = std::min(last.x, floor_to_int(std::max(ends[0], ends[1])));
            for (int x = std::max(first.x, ceil_to_int(std::min(ends[0], ends[1]))); x <= last_x; ++x)
                shade(x, y, to_sun_frame_ * (corner_m + vec3{vec2{x, y} * texel_m_, heights_m_(x, y)}));
        }
    }

    // That of the side map, turned to the sun, together with that of the top map.
    void shade_behind(const Tree& tree) {
        const TreePattern& pattern = plan_.flora.pattern(tree.pattern);
        const float width_m = 2.0f * pattern.half_width * tree.height_m;
        const vec3 top_m = tree.height_m * to_sun_frame_[2];
        const vec3 crown_m = pattern.crown_level * top_m;
        const auto depth_m = static_cast<float>(width_m * sunward_.z);
        // In coarse tiles the ground stands in for the crowns, which are less shaded than the floor.
        const float shade = glm::mix(foliage_shade, 0.3f, ease(1.0f, 4.0f, texel_m_));
        const Image<Rgba8>& side = pattern.side.level_for(texel_m_ / tree.height_m);
        const Image<Rgba8>& top = pattern.top.level_for(texel_m_ / tree.height_m);
        const vec3 per_m = 1.0f / vec3{width_m, top_m.y + 1e-6f, depth_m};
        const auto shade_texel = [&](int x, int y, vec3 offset_m) {
            if (offset_m.z > 0.5f * width_m) return;
            const float across = 0.5f + offset_m.x * per_m[0];
            shadows.sunlight(x, y) *=
                1.0f -
                shade * std::max(coverage_at(side, {across, offset_m.y * per_m[1]}),
                                 coverage_at(top, {across, 0.5f + (offset_m.y - crown_m.y) * per_m[2]}));
        };
        for_each_behind(tree.bound(), tree.foot_m, true, shade_texel, 0.5f * width_m);
    }

    // A convex solid's shadow is the hull of its corners.
    void shade_behind(const Solid& solid) {
        if (!solid.model->convex) return shade_behind_mesh(solid);
        const Placement& at = solid.placement;
        const Mesh& mesh = at.scale < 4.0f * texel_m_ && !solid.model->coarse.vertices.empty()
                               ? solid.model->coarse
                               : solid.model->fine;
        const glm::mat3 transform = to_sun_frame_ * glm::mat3_cast(at.rotation) * at.scale;
        std::vector<vec2> corners_m;
        corners_m.reserve(mesh.vertices.size());
        for (const MeshVertex& vertex : mesh.vertices) corners_m.emplace_back(transform * vertex.position_m);
        const std::vector<vec2> hull_m = convex_hull(std::move(corners_m));

        // Each edge is scaled to measure texels along level ground.
        const auto foreshortening = static_cast<float>(std::max(sunward_.z, lowest_sun_sine));
        std::vector<vec4> sides;
        for (std::size_t i = 0; i < hull_m.size(); ++i) {
            const vec2 along = hull_m[(i + 1) % hull_m.size()] - hull_m[i];
            const vec2 outward =
                vec2{along.y, -along.x} / (texel_m_ * glm::length(vec2{along.y, along.x * foreshortening}));
            sides.emplace_back(outward, 0.0f, -glm::dot(outward, hull_m[i]));
        }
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
        for_each_behind(solid.bound(), at.position_m, rock, [&](int x, int y, vec3 offset_m) {
            float margin = -GroundShadows::widest_margin_texels;
            float& least = shadows.margin_texels(x, y);
            for (auto side = sides.begin(); side != sides.end() && margin < least; ++side)
                margin = std::max(margin, glm::dot(*side, vec4{offset_m, 1.0f}));
            least = std::min(least, margin);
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

}  // namespace eyepoint
