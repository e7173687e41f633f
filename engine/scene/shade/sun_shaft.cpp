#include "scene/shade/sun_shaft.h"

#include <glm/matrix.hpp>

#include <numeric>

#include "scene/objects/silhouette.h"
#include "scene/query/world_query.h"
#include "scene/sky/daylight.h"

namespace eyepoint {
namespace {

constexpr float least_past_leaves = 0.14f;  // a little more than reaches the floor of a wood
constexpr double longest_endless_shadow_m = 250.0;

dvec3 caster_origin_m(const Tree& tree) { return tree.foot_m; }
dvec3 caster_origin_m(const Quadric& quadric) { return quadric.centre_m; }
dvec3 caster_origin_m(const auto& placed) { return placed.placement.position_m; }

bool outline_holds(std::span<const vec2> outline, vec2 point) {
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const vec2 along = outline[(i + 1) % outline.size()] - outline[i];
        const vec2 onward = point - outline[i];
        if (along.x * onward.y < along.y * onward.x) return false;
    }
    return !outline.empty();
}

// `shade_at` takes a height from 0 to 1. The band runs from the lowest shade to the highest, and has their
// mean.
template <class ShadeAt>
ShadeBand band_along(const ShadeAt& shade_at) {
    constexpr int rows = 9;
    constexpr float least_shade = 0.25f;
    const auto height_of = [](int row) { return 0.01f + 0.98f * static_cast<float>(row) / (rows - 1); };
    std::array<float, rows> shades{};
    int first = rows;
    int last = -1;
    for (int row = 0; float& shade : shades) {
        shade = shade_at(height_of(row));
        if (shade > least_shade) {
            first = std::min(first, row);
            last = row;
        }
        ++row;
    }
    const auto mean_of = [&](int from, int to) {
        return std::accumulate(shades.begin() + from, shades.begin() + to + 1, 0.0f) /
               static_cast<float>(to - from + 1);
    };
    if (last < 0) return {.darkness = mean_of(0, rows - 1)};
    const auto edge_between = [&](float dark, float lit) {
        for (int halving = 0; halving < 4; ++halving) {
            const float middle = 0.5f * (dark + lit);
            (shade_at(middle) > least_shade ? dark : lit) = middle;
        }
        return 0.5f * (dark + lit);
    };
    return {first == 0 ? ShadeBand::lowest : edge_between(height_of(first), height_of(first - 1)),
            last == rows - 1 ? ShadeBand::highest : edge_between(height_of(last), height_of(last + 1)),
            mean_of(first, last)};
}

// The last column that is like the first, and the first that is like the last; or the two ends, if all are
// alike.
vec2 changing_columns(std::span<const ShadeBand> bands) {
    const auto alike = [](const ShadeBand& one, const ShadeBand& other) {
        const vec3 apart =
            glm::abs(vec3{one.bottom - other.bottom, one.top - other.top, one.darkness - other.darkness});
        return std::max({apart.x, apart.y, apart.z}) < 0.02f;
    };
    const std::size_t end = bands.size() - 1;
    std::size_t first = 0;
    while (first < end && alike(bands[first + 1], bands[0])) ++first;
    std::size_t last = end;
    while (last > 0 && alike(bands[last - 1], bands[end])) --last;
    return first < last ? vec2{first, last} : vec2{0, end};
}

// A band then fades out toward a column that has none, and keeps its height as it does so.
void spread_to_clear_columns(std::span<ShadeBand> bands) {
    for (std::size_t i = 0; i < bands.size(); ++i)
        for (const std::size_t beside : {i - 1, i + 1})
            if (bands[i].darkness < 0.1f && beside < bands.size() && bands[beside].darkness >= 0.1f)
                bands[i] = {bands[beside].bottom, bands[beside].top, 0.0f};
}

}  // namespace

struct SunShaft::Gatherer {
    SunShaft& shaft;
    dvec3 own_m;
    ObjectId own_object = ObjectId::none;

    [[nodiscard]] vec3 in_frame_m(const dvec3& point_m) const {
        return shaft.to_frame_ * (point_m - shaft.receiver_.centre_m);
    }

    [[nodiscard]] bool wants(const Sphere& sphere, double size_m) const {
        const vec3 at_m = in_frame_m(sphere.centre_m);
        const double reach_m = sphere.radius_m + shaft.receiver_.radius_m;
        return size_m > 0.5 * shaft.blur_m_ && at_m.z > -reach_m &&
               square(at_m.x) + square(at_m.y) < square(reach_m);
    }

    // With room for ground that rises toward the sun.
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        if (layout.largest_m < 0.5 * shaft.blur_m_) return std::nullopt;
        const double length_m =
            std::min({1.5 * layout.largest_m / std::max(shaft.sunward_.z, lowest_sun_sine),
                      longest_endless_shadow_m, 0.5 * layout.range_m});
        return Area::around(Place{shaft.receiver_.centre_m},
                            0.5 * layout.largest_m + shaft.receiver_.radius_m)
            .swept(dvec2{shaft.sunward_} * length_m);
    }

    [[nodiscard]] bool wants_page(const Area& page, const Scatter::Layout& layout) const {
        return std::abs(in_frame_m({page.centre(), 0.0}).x) <
               0.71 * layout.page_m + layout.largest_m + shaft.receiver_.radius_m;
    }

    template <class Feature>
    void meet(const Feature& feature, const Found& found) {
        const dvec3 origin_m = caster_origin_m(feature);
        if (glm::distance(origin_m, own_m) < 1e-4) {
            own_object = found.object;
            return;
        }
        const Sphere bound = feature.bound();
        shaft.casters_.push_back({in_frame_m(bound.centre_m), static_cast<float>(bound.radius_m),
                                  in_frame_m(origin_m), found.object, shape_of(feature)});
    }

    using Shape = decltype(Caster::shape);
    [[nodiscard]] Shape shape_of(const Tree& tree) const {
        return TreeShadow{tree, shaft.plan_.flora, shaft.to_frame_, shaft.blur_m_};
    }
    [[nodiscard]] Shape shape_of(const Solid& solid) const {
        const Model& model = *solid.model;
        if (model.label != Label::rock || !model.convex) return solid;
        return RockOutline{convex_outline(
            model.coarse.vertices.empty() ? model.fine : model.coarse,
            glm::mat3{shaft.to_frame_} * glm::mat3_cast(solid.placement.rotation) * solid.placement.scale)};
    }
    [[nodiscard]] static Shape shape_of(const Quadric& quadric) { return quadric; }
    [[nodiscard]] static Shape shape_of(const Face& face) { return face; }
};

SunShaft::SunShaft(const World& world, const Node& still, const PaintOptions& light, const Sphere& receiver,
                   const dvec3& own_m, bool fine)
    : plan_{world.plan()},
      cloud_cover_{light.cloud_cover},
      sunward_{light.sun.direction()},
      to_frame_{to_sun_frame(light.sun)},
      receiver_{receiver},
      blur_m_{static_cast<float>((fine ? 0.02 : 0.15) * receiver.radius_m)} {
    Gatherer gatherer{*this, own_m};
    WorldQuery{world, LiveState{.still = &still}}.walk(gatherer, {ObjectSet::standing});
    std::erase_if(casters_, [&](const Caster& caster) {
        return caster.object == gatherer.own_object &&
               glm::length(caster.centre_m) < caster.radius_m + receiver.radius_m;
    });
}

float SunShaft::shade_from(const Caster& caster, const dvec3& point_m, vec3 in_frame_m) const {
    const vec2 aside_m{in_frame_m - caster.centre_m};
    if (glm::dot(aside_m, aside_m) > square(caster.radius_m)) return 0.0f;
    const vec3 offset_m = in_frame_m - caster.origin_m;
    if (const auto* tree = std::get_if<TreeShadow>(&caster.shape))
        return offset_m.z < tree->crown_m.z ? foliage_shade * tree->coverage(offset_m) : 0.0f;
    if (const auto* rock = std::get_if<RockOutline>(&caster.shape))
        return offset_m.z < 0.0f && outline_holds(rock->corners_m, offset_m) ? 1.0f : 0.0f;
    if (const auto* solid = std::get_if<Solid>(&caster.shape))
        return solid->blocks(point_m, sunward_) ? 1.0f : 0.0f;
    if (const auto* face = std::get_if<Face>(&caster.shape))
        return face->shade(point_m, sunward_, blur_m_, plan_.transforms);
    const auto& quadric = std::get<Quadric>(caster.shape);
    // A face that is buried in its neighbour is never seen, and must not darken the rest.
    if (const Chord chord = quadric.chord(point_m, sunward_);
        !chord.empty() && chord.enter <= 0.0 && !plan_.patterns[quadric.pattern].soft())
        return 0.0f;
    return quadric.opacity_under(cloud_cover_) *
           quadric.shade(point_m, sunward_, blur_m_, plan_.patterns[quadric.pattern]);
}

[[gnu::flatten]] float SunShaft::shade_at(vec3 in_frame_m) const {
    const dvec3 point_m = receiver_.centre_m + dvec3{in_frame_m} * to_frame_;
    float past_leaves = 1.0f;
    float past_rest = 1.0f;
    for (auto caster = casters_.begin(); caster != casters_.end() && past_rest > 0.0f; ++caster)
        (std::holds_alternative<TreeShadow>(caster->shape) ? past_leaves : past_rest) *=
            1.0f - shade_from(*caster, point_m, in_frame_m);
    return 1.0f - past_rest * std::max(past_leaves, least_past_leaves);
}

vec2 SunShaft::sides_of_casters_m() const {
    vec2 sides_m{casters_.front().centre_m.x};
    for (const Caster& caster : casters_)
        sides_m = {std::min(sides_m[0], caster.centre_m.x - 1.01f * caster.radius_m),
                   std::max(sides_m[1], caster.centre_m.x + 1.01f * caster.radius_m)};
    return sides_m;
}

ShadeLine SunShaft::line_on(const ShadeBox& box) const {
    if (casters_.empty()) return {};
    const Placement& at = box.placement;
    const glm::mat3 turn =
        glm::mat3{to_frame_} * glm::mat3_cast(at.rotation);  // from the box's axes to the sun's
    const vec3 half_m = glm::max(0.5f * at.scale * (box.high - box.low), 1e-3f);
    const vec3 middle_m = turn * (0.5f * at.scale * (box.low + box.high));
    const vec2 reach_m{glm::mat3{glm::abs(turn[0]), glm::abs(turn[1]), glm::abs(turn[2])} * half_m};
    const vec3 origin_m{to_frame_ * (at.position_m - receiver_.centre_m)};
    const vec3 along = vec3{0.0f, 0.0f, 1.0f} * turn;

    // A ray that misses the box starts from the nearest part of it.
    const auto start_m = [&](vec2 place) {
        const vec3 through_m = vec3{(2.0f * place - 1.0f) * reach_m, 0.0f} * turn;
        const vec3 exits_m = (half_m - glm::sign(along) * through_m) / glm::max(glm::abs(along), 1e-6f);
        const float exit_m = std::max(std::min({exits_m.x, exits_m.y, exits_m.z}), -glm::length(half_m));
        return origin_m + middle_m +
               turn * (glm::clamp(through_m + exit_m * along, -half_m, half_m) + 0.005f * along);
    };

    const auto last_column = static_cast<float>(box.columns - 1);
    std::array<ShadeBand, ShadeLine::columns> all{};
    const std::span bands = std::span{all}.first(static_cast<std::size_t>(box.columns));
    const auto sample_between = [&](vec2 sides) {
        for (float column = 0.0f; ShadeBand & band : bands) {
            const float across =
                std::clamp(glm::mix(sides[0], sides[1], column++ / last_column), 0.01f, 0.99f);
            band = band_along([&](float height) { return shade_at(start_m({across, height})); });
        }
    };
    vec2 sides{0.0f, 1.0f};  // of the columns, across the box
    if (box.fitted) {
        const vec2 shaded = glm::clamp(
            (sides_of_casters_m() - (origin_m.x + middle_m.x - reach_m.x)) / (2.0f * reach_m.x), 0.0f, 1.0f);
        if (shaded[0] + 1e-3f < shaded[1]) sides = shaded;
    }
    sample_between(sides);
    for (int round = 0; box.fitted && round < 2; ++round) {
        const vec2 changing = changing_columns(bands);
        if (changing[1] - changing[0] > 0.75f * last_column) break;
        sides = sides[0] + (sides[1] - sides[0]) * changing / last_column;
        sample_between(sides);
    }

    ShadeLine line{.columns_used = box.columns};
    line.scale = vec2{last_column / (sides[1] - sides[0]), 1.0f} / (2.0f * reach_m);
    line.shift = (reach_m * vec2{1.0f - 2.0f * sides[0], 1.0f} - vec2{middle_m}) * line.scale;
    spread_to_clear_columns(bands);
    for (int column = 0; column < ShadeLine::columns; ++column)
        line.set(column, bands[static_cast<std::size_t>(std::min(column, box.columns - 1))]);
    const auto softly_at = [&](float height) {
        return glsl::ShadeLines{}.sunlight_past_line(line.codes[0], line.codes[1],
                                                     {0.5f * last_column, height}, 0.7f);
    };
    line.low_sunlight = softly_at(0.1f);
    line.high_sunlight = softly_at(0.95f);
    return line;
}

}  // namespace eyepoint
