#include "scene/ground/ground.h"

#include <numbers>
#include <utility>

#include "core/parallel.h"

namespace eyepoint {
namespace {

constexpr double unseen_visibilities = 3.0;  // as in ground_layout.glsl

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

// For the coarsest to reach so far, with room for the blend into a next one that it then never needs.
int levels_needed(const TileGrid& grid, double reach_texels, double farthest_m) {
    int levels = 1;
    while (levels < grid.levels && 0.75 * reach_texels * grid.texel_m(levels - 1) < farthest_m) ++levels;
    return levels;
}

// Of a square within a tile.
Box padded_box(const Tile& tile, const PageKey& key, const TileGrid& grid) {
    const Box box = padded_box(tile);
    if (key == tile.key) return box;
    const Area area = cell_area(key.cell, grid.tile_size_m(key.level)).grown(2.0 * grid.texel_m(key.level));
    return {{area.low, box.low_m.z}, {area.high, box.high_m.z}};
}

// In the square's own widths from the eye, with the coarser first.
double lateness_of(const PageKey& key, const TileGrid& grid, Place eye) {
    const double size_m = grid.tile_size_m(key.level);
    return cell_area(key.cell, size_m).distance_m(eye) / size_m - 0.1 * key.level;
}

Box block_box(const Tile& tile, const MeshBlock& block) {
    const Area area =
        Area::around(tile.area.low + dvec2{block.centre_m}, 0.5 * tile.texel_m * tile_texels / mesh_blocks);
    return {{area.low, tile.base_height_m + block.lowest_m - skirt_texels * tile.texel_m},
            {area.high, tile.base_height_m + block.highest_m}};
}

// On the sphere a box is bent, and bulges beyond its corners by no more than its own sag.
bool in_view_from_orbit(const Box& box, const dvec3& eye_m, const Frustum& frustum, Curvature curvature) {
    Box seen{dvec3{infinity}, dvec3{-infinity}};
    for (int corner = 0; corner < 8; ++corner) {
        const dvec3 at_m = curvature.seen_from(
            eye_m, glm::mix(box.low_m, box.high_m, dvec3{corner & 1, corner >> 1 & 1, corner >> 2}));
        seen = {glm::min(seen.low_m, at_m), glm::max(seen.high_m, at_m)};
    }
    const double sag_m = curvature.drop_m(0.5 * glm::distance(dvec2{box.low_m}, dvec2{box.high_m}));
    return frustum.touches_box(0.5 * (seen.low_m + seen.high_m),
                               0.5 * (seen.high_m - seen.low_m) + 1.2 * sag_m);
}

// Allows for the ground's drop at the nearest and farthest parts of the box.
bool in_view(Box box, const dvec3& eye_m, const Frustum& frustum, Curvature curvature) {
    if (curvature.sphere_share(eye_m.z - box.low_m.z) > 0.0)
        return in_view_from_orbit(box, eye_m, frustum, curvature);
    const dvec2 low_m{box.low_m - eye_m};
    const dvec2 high_m{box.high_m - eye_m};
    box.high_m.z -= curvature.drop_m(Area{low_m, high_m}.distance_m(Place{0.0}));
    box.low_m.z -= curvature.drop_m(glm::length(glm::max(-low_m, high_m)));
    return frustum.touches_box(0.5 * (box.low_m + box.high_m) - eye_m, 0.5 * (box.high_m - box.low_m));
}

}  // namespace

// At a zoom of 1 every level fits, whichever way the eye looks, so channels can share the window.
double zoom_of(const View& view) {
    constexpr double usual_half_field = 0.75;
    const dvec2 half_field = view.field().half();
    return view.channel ? 1.0
                        : std::exp2(std::ilogb(
                              std::max(usual_half_field / std::max(half_field.x, half_field.y), 1.0)));
}

Ground::Ground(const World& world, const GroundOptions& options, const Ground* earlier)
    : world_{world},
      options_{options},
      tiles_{world.terrain(), options.paint.tiles, tiles_kept(options.window_tiles),
             earlier != nullptr && earlier->options_.window_tiles == options.window_tiles ? &earlier->tiles_
                                                                                          : nullptr},
      paint_{world, tiles_, options.paint, tiles_kept(options.window_tiles) * 2 / 3,
             earlier != nullptr && earlier->options_.window_tiles == options.window_tiles ? &earlier->paint_
                                                                                          : nullptr} {}

void Ground::fetch(std::span<Square> squares, const GroundRequest& request) const {
    if (request.wishes == nullptr) {
        // Most are ready, and not worth waking another thread for.
        std::vector<Square*> missing;
        for (Square& square : squares)
            if (!(square.tile = tiles_.ready(square.key))) missing.push_back(&square);
        return for_each_index(missing.size(),
                              [&](std::size_t i) { missing[i]->tile = tiles_.tile(missing[i]->key); });
    }
    const TileGrid& grid = tiles_.options().grid;
    const Place eye{request.view.eye.position_m};
    for (Square& square : squares) {
        // The ground underfoot cannot wait, since a coarse mesh there could swallow the eye.
        const bool underfoot = square.key.cell == floor_to_int(eye / grid.tile_size_m(square.key.level));
        std::shared_ptr<const Tile> tile = tiles_.ready(square.key);
        const bool awaited = !tile;
        // A new sun must not bring back a coarser mesh.
        if (!tile) tile = tiles_.stand_in(square.key);
        if (!tile && (underfoot || !square.tile)) {
            square.tile = tiles_.tile(square.key);
            continue;
        }
        if (awaited && (tile || square.tile->key.level == square.key.level + 1))
            request.wishes->push_back({lateness_of(square.key, grid, eye) - 1.0,
                                       [this, key = square.key] { static_cast<void>(tiles_.tile(key)); }});
        if (tile) square.tile = std::move(tile);
    }
}

// One level at a time from the top, so that each tile's parent is made before it.
std::optional<Ground::Descent> Ground::descend(const GroundRequest& request, double reach_texels) const {
    const TileGrid& grid = tiles_.options().grid;
    const dvec3 eye_m = request.view.eye.position_m;
    const Frustum frustum{request.view};
    const Curvature curvature = tiles_.options().curvature;
    const double farthest_m = ground_reach_m(curvature, eye_m.z);
    // A long lens begins as coarse as any other, or it would make countless tiles only to find them out of
    // view.
    const double usual_texels = GroundList{.window_tiles = options_.window_tiles}.reach_texels();
    const int top =
        levels_needed(grid, std::min(reach_texels, usual_texels), std::hypot(farthest_m, eye_m.z)) - 1;

    Descent descent;
    std::vector<Square> squares;
    const double radius_m = std::min(farthest_m, reach_texels * grid.texel_m(top));
    for_each_cell(Area::around(Place{eye_m}, radius_m), grid.tile_size_m(top), [&](ivec2 cell) {
        squares.push_back({{top, cell}});
    });
    fetch(squares, request);
    for (int level = top; level >= 0; --level) {
        std::vector<Square> quarters;
        std::vector<std::pair<Square, std::size_t>> parents;  // each with the end of its quarters
        Image<std::uint8_t> slots_taken{ivec2{options_.window_tiles}};
        const double reach_m = reach_texels * grid.texel_m(level);
        for (const Square& square : squares) {
            const Box box = padded_box(*square.tile, square.key, grid);
            if (!in_view(box, eye_m, frustum, curvature)) continue;
            if (curvature.has_orbit && Area{box.low_m, box.high_m}.distance_m(Place{eye_m}) > farthest_m)
                continue;
            const double distance_m = glm::distance(eye_m, glm::clamp(eye_m, box.low_m, box.high_m));
            // Under a long lens, the window cannot spare room for what finer levels wholly cover.
            const bool covered =
                level > 0 && is_narrow(request.view) &&
                glm::length(glm::max(eye_m - box.low_m, box.high_m - eye_m)) < 0.35 * reach_m;
            if (!covered && (distance_m < reach_m || level == top)) {
                descent.to_paint.push_back(square);
                const ivec2 slot = square.key.cell & (options_.window_tiles - 1);
                if (std::exchange(slots_taken(slot.x, slot.y), 1) != 0) return std::nullopt;
            }
            if (level == 0 || distance_m >= 0.5 * reach_m) {
                if (square.meshed) descent.leaves.push_back(square);
                continue;
            }
            const auto coarseness =
                static_cast<float>(request.blend_levels ? ease(0.42, 0.5, distance_m / reach_m) : 0.0);
            for (int quarter = 0; quarter < 4; ++quarter) {
                const PageKey key{level - 1, 2 * square.key.cell + ivec2{quarter % 2, quarter / 2}};
                // Most quarters that are out of view need never be made to find that out.
                if (in_view(padded_box(*square.tile, key, grid), eye_m, frustum, curvature))
                    quarters.push_back({key, square.tile, square.meshed, coarseness});
            }
            parents.emplace_back(square, quarters.size());
        }
        fetch(quarters, request);
        for (std::size_t first = 0; const auto& [parent, end] : parents) {
            const std::span<Square> own = std::span{quarters}.subspan(first, end - first);
            first = end;
            if (std::ranges::all_of(own,
                                    [](const Square& quarter) { return quarter.tile->key == quarter.key; }))
                continue;
            if (parent.meshed) descent.leaves.push_back(parent);
            for (Square& quarter : own) quarter.meshed = false;
        }
        squares = std::move(quarters);
    }
    std::ranges::reverse(descent.leaves);
    return descent;
}

GroundList Ground::select(const GroundRequest& request) const {
    GroundList list{.grid = tiles_.options().grid, .window_tiles = options_.window_tiles};
    const View& view = request.view;
    const dvec3 eye_m = view.eye.position_m;
    const Frustum frustum{view};
    const Curvature curvature = tiles_.options().curvature;

    list.zoom = zoom_of(view) * request.scale;
    std::optional<Descent> descent;
    while (!(descent = descend(request, list.reach_texels())))
        list.zoom /= is_narrow(view) ? std::numbers::sqrt2 : 2.0;
    const int levels = levels_needed(list.grid, list.reach_texels(),
                                     std::hypot(ground_reach_m(curvature, eye_m.z), eye_m.z));
    while (list.painted_levels < levels && list.reach_texels() * list.grid.texel_m(list.painted_levels - 1) <
                                               unseen_visibilities * request.visibility_m)
        ++list.painted_levels;
    std::vector<std::shared_ptr<const Tile>> leaves;
    for (const Square& leaf : descent->leaves) leaves.push_back(leaf.tile);

    // From underground, the terrain's back faces are not drawn and hide nothing.
    list.from_orbit = std::ranges::any_of(leaves, [&](const auto& tile) {
        return curvature.sphere_share(eye_m.z - tile->base_height_m - tile->lowest_m) > 0.0;
    });
    if (!list.from_orbit && eye_m.z > world_.terrain().height_m(Place{eye_m}) + 0.1)
        list.horizon = {leaves, eye_m, curvature};
    const auto shows = [&](const Box& box) {
        const dvec2 half_m = 0.5 * dvec2{box.high_m - box.low_m};
        return in_view(box, eye_m, frustum, curvature) &&
               !(request.cull_hidden &&
                 list.horizon.hides({dvec2{box.low_m} + half_m, box.high_m.z}, glm::length(half_m)));
    };
    list.meshes.resize(leaves.size());
    for_each_index(leaves.size(), [&](std::size_t leaf) {
        const Tile& tile = *leaves[leaf];
        list.meshes[leaf] = {.tile = leaves[leaf], .coarseness = descent->leaves[leaf].coarseness};
        const Box whole = padded_box(tile);
        if (!shows(whole)) return;
        const bool within = !list.from_orbit &&
                            frustum.holds_box(curvature.seen_from(eye_m, 0.5 * (whole.low_m + whole.high_m)),
                                              0.5 * (whole.high_m - whole.low_m));
        auto& blocks = list.meshes[leaf].blocks;
        blocks = ~(request.cull_hidden ? list.horizon.hidden_blocks(tile) : 0U);
        for (std::size_t i = 0; !within && i < tile.mesh.blocks.size(); ++i)
            if (blocks[i])
                blocks[i] = in_view(block_box(tile, tile.mesh.blocks[i]), eye_m, frustum, curvature);
    });
    std::erase_if(list.meshes, [](const ShownMesh& mesh) { return mesh.blocks.none(); });
    for (const Square& square : descent->to_paint)
        if (square.key.level < list.painted_levels && shows(padded_box(*square.tile, square.key, list.grid)))
            list.paint.push_back({.key = square.key, .tile = square.tile});
    paint(list.paint, request);
    return list;
}

void Ground::paint(std::span<PaintedTile> tiles, const GroundRequest& request) const {
    if (request.wishes == nullptr) {
        const auto take = [](PaintedTile& tile, TileImages images) {
            tile.texels = std::move(images.paint);
            tile.cover = std::move(images.cover);
        };
        std::vector<PaintedTile*> missing;
        for (PaintedTile& tile : tiles) {
            take(tile, paint_.ready(tile.key, request.still));
            if (!tile.texels) missing.push_back(&tile);
        }
        return for_each_index(missing.size(), [&](std::size_t i) {
            take(*missing[i], paint_.images(missing[i]->key, request.still));
        });
    }
    for (PaintedTile& painted : tiles) {
        const TilePaint::Quick quick = paint_.quick(painted.key, request.still);
        painted.texels = quick.texels;
        painted.cover = quick.cover;
        if (!quick.exact)
            request.wishes->push_back(
                {lateness_of(painted.key, tiles_.options().grid, Place{request.view.eye.position_m}),
                 [this, key = painted.key, still = request.still] {
                     static_cast<void>(paint_.exact(key, still));
                 }});
    }
}

void Ground::forget_left_behind(Place eye) const {
    const TileGrid& grid = tiles_.options().grid;
    const double reach_texels = GroundList{.window_tiles = options_.window_tiles}.reach_texels();
    paint_.sweep([&](const PageKey& key) {
        return cell_area(key.cell, grid.tile_size_m(key.level)).distance_m(eye) >
               reach_texels * grid.texel_m(key.level);
    });
    // A tile's mesh is drawn as soon as any of its parent is in reach.
    tiles_.sweep([&](const PageKey& key) {
        return cell_area(key.cell >> 1, grid.tile_size_m(key.level + 1)).distance_m(eye) >
               reach_texels * grid.texel_m(key.level);
    });
}

float Ground::SunFinder::sunlit(Place place, double texel_m) {
    if (!ground_.options_.paint.terrain_shadows) return 1.0f;
    // An object stands above the ground, so its top stays lit for a while after its foot is dark.
    return static_cast<float>(ease(-2.5, 0.0, clearance_deg(place, texel_m)));
}

double Ground::SunFinder::clearance_deg(Place place, double texel_m) {
    const PaintOptions& options = ground_.options_.paint;
    const TileGrid& grid = options.tiles.grid;
    const int level = std::min(std::ilogb(std::max(texel_m / grid.finest_texel_m, 1.0)), grid.levels - 1);
    const PageKey key{level, floor_to_int(place / grid.tile_size_m(level))};
    std::shared_ptr<const Tile>& tile = seen_[key];
    for (PageKey tried = key; !tile; tried = {tried.level + 1, tried.cell >> 1})
        tile = hurried_ && tried.level + 1 < grid.levels ? ground_.tiles_.ready(tried)
                                                         : ground_.tiles_.tile(tried);
    const double skyline_deg = glm::degrees(std::atan(tile->skyline_slope_at(place)));
    return options.sun.at(place, options.tiles.curvature).elevation_deg - skyline_deg;
}

}  // namespace eyepoint
