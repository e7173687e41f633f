#include "scene/ground.h"

#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>

#include <set>

namespace eyepoint {
namespace {

constexpr double farthest_m = 250'000.0;

// Room for a view all round, at the levels that are in use at once.
std::size_t tiles_kept(int window_tiles) { return static_cast<std::size_t>(8 * square(window_tiles) + 200); }

struct Box {
    dvec3 low_m;
    dvec3 high_m;
};

// Wide enough for smoothing to read the next texel, and deep enough for finer levels' relief.
Box padded_box(const Tile& tile) {
    const dvec3 pad_m = dvec3{2.0, 2.0, 4.0} * tile.texel_m;
    return {dvec3{tile.area.low, tile.base_height_m + tile.lowest_m} - pad_m,
            dvec3{tile.area.high, tile.base_height_m + tile.highest_m} + pad_m};
}

Box block_box(const Tile& tile, const MeshBlock& block) {
    const Area area =
        Area::around(tile.area.low + dvec2{block.centre_m}, 0.5 * tile.texel_m * tile_texels / mesh_blocks);
    return {{area.low, tile.base_height_m + block.lowest_m - skirt_texels * tile.texel_m},
            {area.high, tile.base_height_m + block.highest_m}};
}

// Allows for the ground's drop at the nearest and farthest parts of the box.
bool in_view(Box box, const dvec3& eye_m, const Frustum& frustum, Curvature curvature) {
    const dvec2 low_m{box.low_m - eye_m};
    const dvec2 high_m{box.high_m - eye_m};
    box.high_m.z -= curvature.drop_m(Area{low_m, high_m}.distance_m(Place{0.0}));
    box.low_m.z -= curvature.drop_m(glm::length(glm::max(-low_m, high_m)));
    return frustum.touches_box(0.5 * (box.low_m + box.high_m) - eye_m, 0.5 * (box.high_m - box.low_m));
}

}  // namespace

Ground::Ground(const World& world, const GroundOptions& options)
    : world_{world},
      options_{options},
      tiles_{world.terrain(), options.paint.tiles, tiles_kept(options.window_tiles)},
      paint_{tiles_kept(options.window_tiles) * 2 / 3} {}

// One level at a time from the top, so that each tile's parent is made before it.
std::optional<Ground::Descent> Ground::descend(const View& view, double reach_texels) const {
    const TileGrid& grid = tiles_.options().grid;
    const dvec3 eye_m = view.eye.position_m;
    const Frustum frustum{view};
    const Curvature curvature = tiles_.options().curvature;
    const int top = grid.levels - 1;

    Descent descent;
    std::vector<PageKey> keys;
    const double radius_m = std::min(farthest_m, reach_texels * grid.texel_m(top));
    for_each_cell(Area::around(Place{eye_m}, radius_m), grid.tile_size_m(top), [&](ivec2 cell) {
        keys.push_back({top, cell});
    });
    for (int level = top; level >= 0; --level) {
        std::vector<std::shared_ptr<const Tile>> tiles(keys.size());
        tbb::parallel_for(std::size_t{0}, keys.size(),
                          [&](std::size_t i) { tiles[i] = tiles_.tile(keys[i]); });
        keys.clear();
        std::set<std::pair<int, int>> slots_taken;
        const double reach_m = reach_texels * grid.texel_m(level);
        for (const auto& tile : tiles) {
            const Box box = padded_box(*tile);
            if (!in_view(box, eye_m, frustum, curvature)) continue;
            const double distance_m = glm::distance(eye_m, glm::clamp(eye_m, box.low_m, box.high_m));
            if (distance_m < reach_m || level == top) {
                descent.to_paint.push_back(tile);
                const ivec2 slot = tile->key.cell & (options_.window_tiles - 1);
                if (!slots_taken.emplace(slot.x, slot.y).second) return std::nullopt;
            }
            if (level == 0 || distance_m >= 0.5 * reach_m) {
                descent.leaves.push_back(tile);
                continue;
            }
            for (int quarter = 0; quarter < 4; ++quarter) {
                const ivec2 cell = 2 * tile->key.cell + ivec2{quarter % 2, quarter / 2};
                // Most quarters that are out of view need never be made to find that out.
                const Area area = cell_area(cell, grid.tile_size_m(level - 1)).grown(tile->texel_m);
                if (in_view({{area.low, box.low_m.z}, {area.high, box.high_m.z}}, eye_m, frustum, curvature))
                    keys.push_back({level - 1, cell});
            }
        }
    }
    std::ranges::reverse(descent.leaves);
    return descent;
}

GroundList Ground::select(const View& view, bool cull_hidden) const {
    GroundList list{.grid = tiles_.options().grid, .window_tiles = options_.window_tiles};
    const dvec3 eye_m = view.eye.position_m;
    const Frustum frustum{view};
    const Curvature curvature = tiles_.options().curvature;

    // At a zoom of 1 every level fits, whichever way the eye looks.
    constexpr double usual_half_field = 0.75;
    list.zoom = std::exp2(
        std::ilogb(std::max(usual_half_field / std::max(view.half_field().x, view.half_field().y), 1.0)));
    std::optional<Descent> descent;
    while (!(descent = descend(view, list.reach_texels()))) list.zoom /= 2.0;
    const auto& leaves = descent->leaves;

    // From underground, the terrain's back faces are not drawn and hide nothing.
    if (cull_hidden && eye_m.z > world_.terrain().height_m(Place{eye_m}) + 0.1)
        list.horizon = {leaves, eye_m, curvature};
    const auto shows = [&](const Box& box) {
        const dvec2 half_m = 0.5 * dvec2{box.high_m - box.low_m};
        return in_view(box, eye_m, frustum, curvature) &&
               !list.horizon.hides({dvec2{box.low_m} + half_m, box.high_m.z}, glm::length(half_m));
    };
    list.meshes.resize(leaves.size());
    tbb::parallel_for(std::size_t{0}, leaves.size(), [&](std::size_t leaf) {
        const Tile& tile = *(list.meshes[leaf].tile = leaves[leaf]);
        if (!shows(padded_box(tile))) return;
        for (std::size_t i = 0; i < tile.mesh.blocks.size(); ++i)
            list.meshes[leaf].blocks[i] = shows(block_box(tile, tile.mesh.blocks[i]));
    });
    std::erase_if(list.meshes, [](const ShownMesh& mesh) { return mesh.blocks.none(); });
    for (const auto& tile : descent->to_paint)
        if (shows(padded_box(*tile))) list.paint.push_back({tile->key});
    tbb::parallel_for_each(list.paint, [&](PaintedTile& painted) {
        painted.texels = paint_.get(
            painted.key, [&] { return paint_ground(world_, *tiles_.tile(painted.key), options_.paint); });
    });
    return list;
}

float Ground::SunFinder::sunlit(Place place, double texel_m) {
    const PaintOptions& options = ground_.options_.paint;
    if (!options.terrain_shadows) return 1.0f;
    const TileGrid& grid = options.tiles.grid;
    const int level = std::min(std::ilogb(std::max(texel_m / grid.finest_texel_m, 1.0)), grid.levels - 1);
    const PageKey key{level, floor_to_int(place / grid.tile_size_m(level))};
    if (!last_ || last_->key != key) last_ = ground_.tiles_.tile(key);
    const double skyline_deg = glm::degrees(std::atan(last_->skyline_slope_at(place)));
    // An object stands above the ground, so its top stays lit for a while after its foot is dark.
    return static_cast<float>(
        ease(-2.5, 0.0, options.sun.at(place, options.tiles.curvature).elevation_deg - skyline_deg));
}

}  // namespace eyepoint
