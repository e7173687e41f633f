#include "scene/shade/moving_shadows.h"

#include "core/parallel.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_moving_casters = 256;  // of each kind
constexpr double least_moving_caster_px = 3.0;

// It numbers nodes as an object processor does, so that each plume is at the time that is drawn.
struct MovingFinder {
    dvec3 eye_m;
    double focal_px;
    double time_s;
    MovingCasters found;

    [[nodiscard]] double size_px(const Sphere& bound, double size_m) const {
        return size_m * focal_px / std::max(glm::distance(bound.centre_m, eye_m) - bound.radius_m, 0.01);
    }

    void open(Visit visit, bool moving) {
        const Node& node = *visit.node;
        if (!(moving || node.summary.stirs) ||
            size_px(node.bound.placed(visit.frame), node.summary.largest_m * visit.frame.scale) <
                least_moving_caster_px)
            return;
        if (node.traits && node.traits->joint) {
            visit.frame = visit.frame.apply(node.traits->joint->at(time_s));
            moving = true;
        }
        for (std::uint32_t part = 0; const Pointer& pointer : node.pointers)
            open({.node = pointer.node.get(),
                  .frame = visit.frame.apply(pointer.placement),
                  .id = visit.id_of(part++)},
                 moving);
        if (moving)
            node.for_each_feature(
                [&](const auto& feature) { found.things.add(feature.placed(visit.frame)); });
        if (!node.traits) return;
        for (const Plume& plume : node.traits->plumes)
            for (int puff = 0; puff < Plume::puffs; ++puff)
                found.puffs.push_back(plume.puff(puff, visit.time_of(plume, time_s)).placed(visit.frame));
    }

    template <class Feature>
    void keep_largest(std::vector<Feature>& features) const {
        if (features.size() <= most_moving_casters) return;
        std::ranges::nth_element(
            features, features.begin() + most_moving_casters, std::greater{},
            [&](const Feature& feature) { return size_px(feature.bound(), feature.size_m()); });
        features.resize(most_moving_casters);
    }
};

TileImage with_shadows(const Image<Rgba8>& paint, const GroundShadows& shadows, Body body) {
    Image<Rgba8> shaded = paint;
    for (std::size_t i = 0; Rgba8 & texel : shaded.values()) {
        const float margin = shadows.margin_texels.values()[i];
        const float passed = shadows.sunlight.values()[i++];
        if (margin == GroundShadows::widest_margin_texels && passed == 1.0f) continue;
        const std::uint8_t own = sun_visibility(body, margin, passed);
        texel.z =
            body == Body::moon ? std::min(texel.z, own) : static_cast<std::uint8_t>(texel.z * own / 255);
    }
    return std::make_shared<const Image<Rgba8>>(std::move(shaded));
}

}  // namespace

MovingCasters moving_casters(std::span<const Root> roots, const Snapshot& snapshot, const View& view) {
    MovingFinder finder{view.eye.position_m, view.detail_focal_px(), snapshot.time_s};
    for (const Root& root : roots)
        finder.open({.node = root.node.get(), .id = root.id}, root.node == snapshot.moving);
    Features& things = finder.found.things;
    finder.keep_largest(things.trees);
    finder.keep_largest(things.solids);
    finder.keep_largest(things.quadrics);
    finder.keep_largest(things.faces);
    finder.keep_largest(finder.found.puffs);
    return std::move(finder.found);
}

void MovingShadows::paint(const World& world, const MovingCasters& casters, const Sun& sun,
                          std::span<PaintedTile> tiles) {
    std::vector<std::pair<Sphere, double>> bounds;  // and sizes
    const auto note = [&](const auto& caster) { bounds.emplace_back(caster.bound(), caster.size_m()); };
    casters.things.for_each(note);
    std::ranges::for_each(casters.puffs, note);
    if (bounds.empty()) return;

    std::vector<std::pair<PaintedTile*, Heights*>> touched;
    for (PaintedTile& painted : tiles) {
        if (!painted.tile || painted.tile->key != painted.key ||
            std::ranges::none_of(bounds, [&](const auto& one) {
                return may_shade(one.first, one.second, *painted.tile, sun);
            }))
            continue;
        Heights& heights = heights_[painted.key];
        heights.used = true;
        touched.emplace_back(&painted, &heights);
    }
    for_each_index(touched.size(), [&](std::size_t i) {
        PaintedTile& painted = *touched[i].first;
        const Tile& tile = *painted.tile;
        std::optional<SunwardHeights>& posts_m = touched[i].second->posts_m;
        // Only the tile's own posts are read, so the sun's azimuth does not matter.
        const SunwardHeights& heights_m =
            posts_m ? *posts_m
                    : posts_m.emplace(world.terrain(),
                                      SunwardHeights::Layout{tile.area.low, tile.texel_m, tile_texels + 1,
                                                             tile.base_height_m},
                                      0.0);
        painted.texels = with_shadows(
            *painted.texels, cast_shadows(world.plan(), casters, tile, heights_m, sun), world.body());
    });
}

void MovingShadows::forget_unused() {
    std::erase_if(heights_, [](const auto& entry) { return !entry.second.used; });
    for (auto& [key, heights] : heights_) heights.used = false;
}

}  // namespace eyepoint
