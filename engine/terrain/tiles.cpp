#include "terrain/tiles.h"

#include <array>

namespace eyepoint {
namespace {

constexpr int mesh_posts = tile_texels / 2 + 1;

// How far posts look along their own grid. The outer band of one level begins where that of the finer ends.
constexpr std::array inner_band{1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14};
constexpr std::array outer_band{16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
static_assert(outer_band.back() < SunwardHeights::reach_posts);

}  // namespace

std::shared_ptr<const Tile> TilePyramid::tile(const PageKey& key) const {
    return cache_.get(key, [&] { return make(key); });
}

Tile TilePyramid::make(const PageKey& key) const {
    Tile tile{.key = key,
              .area = cell_area(key.cell, options_.grid.tile_size_m(key.level)),
              .texel_m = options_.grid.texel_m(key.level)};
    tile.base_height_m = terrain_.height_m(tile.area.centre());
    const SunwardHeights heights{terrain_,
                                 {tile.area.low, 2.0 * tile.texel_m, mesh_posts, tile.base_height_m},
                                 options_.sun_azimuth_deg};

    if (key.level + 1 < options_.grid.levels) {
        const auto parent = this->tile({key.level + 1, key.cell >> 1});
        Image<float> above_parent_m = heights.square();
        for (float& height_m : above_parent_m.values())
            height_m += static_cast<float>(tile.base_height_m - parent->base_height_m);
        tile.distant =
            parent->distant.refined(vec2{(key.cell & 1) * (mesh_posts / 2)}, std::move(above_parent_m));
        tile.distant.from_m = heights.square();
    } else {
        tile.distant = Skyline::open(heights.square());
    }
    heights.raise(tile.distant, outer_band, options_.curvature);

    Skyline whole = tile.distant;
    heights.raise(whole, inner_band, options_.curvature);
    tile.skyline_slope = std::move(whole.slope);

    const auto [lowest_m, highest_m] = std::ranges::minmax(tile.distant.from_m.values());
    tile.lowest_m = lowest_m;
    tile.highest_m = highest_m;
    const auto texel_m = static_cast<float>(tile.texel_m);
    tile.mesh = mesh_heights(tile.distant.from_m, {.spacing_m = 2.0f * texel_m,
                                                   .tolerance_m = options_.tolerance_texels * texel_m,
                                                   .skirt_m = skirt_texels * texel_m});
    return tile;
}

TileTexels sample_texels(const Terrain& terrain, const Tile& tile, const TileOptions& options) {
    SunwardHeights heights{
        terrain, {tile.area.low, tile.texel_m, tile_texels + 1, tile.base_height_m}, options.sun_azimuth_deg};
    Skyline skyline = tile.distant.refined(vec2{0.0f}, heights.square());
    heights.raise(skyline, inner_band, options.curvature);
    heights.raise(skyline, outer_band, options.curvature);
    return {std::move(heights), std::move(skyline.slope)};
}

}  // namespace eyepoint
