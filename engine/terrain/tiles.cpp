#include "terrain/tiles.h"

#include <array>

namespace eyepoint {
namespace {

constexpr int mesh_posts = tile_texels / 2 + 1;

constexpr float crease_texels =
    1.0f;  // how far the fold between two outcrops may lie below the posts beside it

// How far posts look along their own grid. The outer band of one level begins where that of the finer ends.
constexpr std::array inner_band{1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14};
constexpr std::array outer_band{16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
static_assert(outer_band.back() < SunwardHeights::reach_posts);

float lowest_in(const MeshBlock& block, const Image<float>& heights_m, float texel_m) {
    constexpr int reach = mesh_posts / mesh_blocks / 2;
    const ivec2 middle{block.centre_m / (2.0f * texel_m) + 0.5f};
    float lowest_m = std::numeric_limits<float>::infinity();
    for (int y = -reach; y <= reach; ++y)
        for (int x = -reach; x <= reach; ++x)
            lowest_m = std::min(lowest_m, heights_m.clamped(middle.x + x, middle.y + y));
    return lowest_m;
}

// Hundreds of tiles are kept, so a slope is held in a byte. Steps are of 0.1 degrees near the level.
constexpr float companding_slope = 0.25f;

std::uint8_t code_of_slope(float slope) {
    return to_byte(0.5f + 0.5f * slope / (companding_slope + std::abs(slope)));
}

float slope_of_code(std::uint8_t code) {
    const float companded = static_cast<float>(code) / 127.5f - 1.0f;
    return companding_slope * companded / std::max(1.0f - std::abs(companded), 0.004f);
}

}  // namespace

double Tile::skyline_slope_at(Place place) const {
    const vec2 at{(place - area.low) / (2.0 * texel_m)};
    const ivec2 post = floor_to_int(dvec2{at});
    const vec2 part = at - vec2{post};
    const auto along_row = [&](int y) {
        return glm::mix(slope_of_code(skyline_codes.clamped(post.x, y)),
                        slope_of_code(skyline_codes.clamped(post.x + 1, y)), part.x);
    };
    return glm::mix(along_row(post.y), along_row(post.y + 1), part.y);
}

std::shared_ptr<const Tile> TilePyramid::tile(const PageKey& key) const {
    if (std::shared_ptr<const Tile> kept = ready(key)) return kept;
    std::shared_ptr<const Tile> made = cache_.get(key, [&] { return make(key); });
    latest_->replace(key, made);
    return made;
}

std::shared_ptr<const Tile> TilePyramid::stand_in(const PageKey& key) const {
    const auto latest = latest_->find(key);
    return latest ? *latest : nullptr;
}

Tile TilePyramid::make(const PageKey& key) const {
    Tile tile{.key = key,
              .area = cell_area(key.cell, options_.grid.tile_size_m(key.level)),
              .texel_m = options_.grid.texel_m(key.level)};
    tile.base_height_m = terrain_.height_m(tile.area.centre());
    const SunwardHeights::Layout layout{tile.area.low, 2.0 * tile.texel_m, mesh_posts, tile.base_height_m};
    const SunwardHeights heights{terrain_, layout, options_.sun_azimuth_deg};

    CoarserSurface coarser;
    if (key.level + 1 < options_.grid.levels) {
        const auto parent = this->tile({key.level + 1, key.cell >> 1});
        coarser = [parent, corner_m = vec3{tile.area.low - parent->area.low,
                                           tile.base_height_m - parent->base_height_m}](vec2 place_m) {
            return parent->mesh.height_m(vec2{corner_m} + place_m) - corner_m.z;
        };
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
    tile.skyline_codes = Image<std::uint8_t>::from(
        whole.slope.size(), [&](int x, int y) { return code_of_slope(whole.slope(x, y)); });

    // Outcrops are drawn as what they are, so the mesh runs on beneath them.
    const Image<float>& top_m = tile.distant.from_m;
    const Image<float> meshed_m =
        terrain_.has_outcrops()
            ? SunwardHeights{terrain_.with(nullptr), layout, options_.sun_azimuth_deg}.square()
            : top_m;
    tile.lowest_m = std::ranges::min(meshed_m.values());
    tile.highest_m = std::ranges::max(top_m.values());
    const auto texel_m = static_cast<float>(tile.texel_m);
    tile.mesh = mesh_heights(meshed_m,
                             {.spacing_m = 2.0f * texel_m,
                              .tolerance_m = options_.tolerance_texels * texel_m,
                              .skirt_m = skirt_texels * texel_m},
                             coarser);
    for (MeshBlock& block : tile.mesh.blocks)
        block.wall_m =
            terrain_.has_outcrops()
                ? std::max(block.lowest_m, lowest_in(block, top_m, texel_m) - crease_texels * texel_m)
                : block.lowest_m;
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
