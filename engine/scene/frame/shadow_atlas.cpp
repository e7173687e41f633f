#include "scene/frame/shadow_atlas.h"

#include <bit>

namespace eyepoint {
namespace {

constexpr int least_tile_texels = 32;

// In rows, and gives the height that they take.
int pack_shadow_tiles(std::span<ShadowTile> tiles, int width) {
    ivec2 next{0};
    int height = 0;
    for (ShadowTile& tile : tiles) {
        if (next.x + tile.texels > width) next = {0, height};
        tile.corner = next;
        next.x += tile.texels;
        height = std::max(height, next.y + tile.texels);
    }
    return height;
}

}  // namespace

ShadowAtlas ShadowAtlas::of(const DrawList& list, float scale) {
    std::vector<std::pair<double, const DrawnVehicle*>> by_width;
    for (const DrawnVehicle& vehicle : list.other_vehicles)
        if (vehicle.shadow_in_view)
            by_width.emplace_back(2.0 * vehicle.bound.radius_m / vehicle.pixel_m, &vehicle);
    if (by_width.empty()) return {};
    std::ranges::stable_sort(by_width, std::greater{}, [](const auto& entry) { return entry.first; });
    by_width.resize(std::min(by_width.size(), most_shadow_tiles));

    const bool high = list.options().high_quality;
    const double texels_per_px = scale * (high ? 3.0 : 1.5);
    const int largest = high ? 1024 : 512;
    ShadowAtlas atlas{.sunward = list.light.sun_direction};
    for (const auto& [width_px, vehicle] : by_width) {
        const auto wanted =
            static_cast<unsigned>(std::clamp<double>(texels_per_px * width_px, least_tile_texels, largest));
        atlas.tiles.push_back({vehicle, ivec2{0}, static_cast<int>(std::bit_ceil(wanted))});
    }
    // A crowd that does not fit gives up detail evenly. At the least size there is room for all.
    const int width = 2 * largest;
    int height = 0;
    while ((height = pack_shadow_tiles(atlas.tiles, width)) > 2 * width)
        for (ShadowTile& tile : atlas.tiles) tile.texels = std::max(tile.texels / 2, least_tile_texels);
    // By powers of two, so that the texture is seldom made anew.
    atlas.size = {width, std::bit_ceil(static_cast<unsigned>(height))};
    return atlas;
}

void ShadowAtlas::add_shadows_on(const Sphere& receiver, ShadowSet& shadows) const {
    for (int index = 0; index < std::ssize(tiles); ++index) {
        const Sphere& caster = tiles[static_cast<std::size_t>(index)].vehicle->bound;
        const dvec3 apart_m = receiver.centre_m - caster.centre_m;
        const double reach_m = receiver.radius_m + caster.radius_m;
        if (glm::dot(apart_m, sunward) > reach_m || glm::length(glm::cross(apart_m, sunward)) > reach_m)
            continue;
        if (const auto at = std::ranges::lower_bound(shadows, index); at == shadows.end() || *at != index)
            shadows.insert(at, index);
    }
}

}  // namespace eyepoint
