#include "render/passes/shadow_bounds.h"

#include "scene/frame/frame_block.h"

namespace eyepoint {
namespace {

// From -1 to 1 each way.
struct ScreenBox {
    dvec2 low{infinity};
    dvec2 high{-infinity};

    void add(const View& view, const dvec3& from_eye_m) {
        low = glm::min(low, view.field().on_screen(from_eye_m));
        high = glm::max(high, view.field().on_screen(from_eye_m));
    }
};

constexpr ScreenBox whole_screen{dvec2{-1.0}, dvec2{1.0}};

// The shadow lies within the hull of two spheres: one round the vehicle, and one where its shadow ends.
ScreenBox round_the_shaft(const DrawList& list, const Sphere& vehicle, dvec2 shadow_m) {
    const glm::dquat to_eye = glm::conjugate(list.view.eye.rotation);
    ScreenBox box;
    for (const double along_m : {shadow_m[0], shadow_m[1]}) {
        const dvec3 centre_m = to_eye * (vehicle.centre_m - along_m * dvec3{list.light.sun_direction});
        if (centre_m.y < 1.001 * vehicle.radius_m) return whole_screen;
        const dvec2 aside_m{centre_m.x, centre_m.z};
        const dvec2 half_rad =
            glm::asin(vehicle.radius_m / glm::sqrt(aside_m * aside_m + square(centre_m.y)));
        for (const double side : {-1.0, 1.0}) {
            const dvec2 tangent = glm::tan(glm::atan(aside_m / centre_m.y) + side * half_rad);
            box.add(list.view, {tangent.x, 1.0, tangent.y});
        }
    }
    return box;
}

// It also lies on those blocks of terrain that the shaft of shade passes through.
ScreenBox round_the_shaded_blocks(const DrawList& list, const Sphere& vehicle) {
    if (list.objects.has_hills()) return whole_screen;
    const glm::dmat3 to_eye = glm::mat3_cast(glm::conjugate(list.view.eye.rotation));
    const glm::dmat3 spread{glm::abs(to_eye[0]), glm::abs(to_eye[1]), glm::abs(to_eye[2])};
    ScreenBox box;
    for (const ShownMesh& shown : list.ground.meshes) {
        const Tile& tile = *shown.tile;
        const auto shaded_box = [&](dvec2 middle_m, double width_m, dvec2 heights_m) {
            const dvec3 centre_m = list.curvature.seen_from(
                list.view.eye.position_m,
                {middle_m, tile.base_height_m + 0.5 * (heights_m[0] + heights_m[1])});
            const dvec3 half_m = 0.5 * dvec3{width_m, width_m, heights_m[1] - heights_m[0]} + tile.texel_m;
            const double off_shaft_m =
                glm::length(glm::cross(centre_m - vehicle.centre_m, dvec3{list.light.sun_direction}));
            return off_shaft_m < vehicle.radius_m + glm::length(half_m)
                       ? std::optional{std::pair{to_eye * centre_m, spread * half_m}}
                       : std::nullopt;
        };
        const double tile_m = tile.texel_m * tile_texels;
        if (!shaded_box(tile.area.centre(), tile_m, {tile.lowest_m, tile.highest_m})) continue;
        for (std::size_t i = 0; const MeshBlock& block : tile.mesh.blocks) {
            if (!shown.blocks[i++]) continue;
            const auto shaded = shaded_box(tile.area.low + dvec2{block.centre_m}, tile_m / mesh_blocks,
                                           {block.lowest_m, block.highest_m});
            if (!shaded) continue;
            const auto& [centre_m, half_m] = *shaded;
            for (const double across : {-1.0, 1.0})
                for (const double ahead : {-1.0, 1.0})
                    box.add(list.view, {centre_m.x + across * half_m.x,
                                        std::max(centre_m.y + ahead * half_m.y, double{near_plane_m}),
                                        centre_m.z + across * half_m.z});
        }
    }
    return box;
}

PixelBox bounds_of_shadow(const DrawList& list, const Sphere& vehicle, dvec2 shadow_m, ivec2 size_px) {
    const auto to_px = [&](dvec2 on_screen) {
        return ivec2{glm::clamp(0.5 + 0.5 * on_screen, 0.0, 1.0) * dvec2{size_px}};
    };
    const ScreenBox shaft = round_the_shaft(list, vehicle, shadow_m);
    const ScreenBox blocks = round_the_shaded_blocks(list, vehicle);
    const PixelBox box{to_px(glm::max(shaft.low, blocks.low)),
                       glm::min(to_px(glm::min(shaft.high, blocks.high)) + 1, size_px)};
    return box.empty() ? PixelBox{} : box;
}

}  // namespace

PixelBox vehicle_shadow_bounds(const DrawList& list, ivec2 size_px) {
    return bounds_of_shadow(list, list.vehicle_bound, list.vehicle_shadow_m, size_px);
}

std::vector<PixelBox> atlas_shadow_bounds(const DrawList& list, const ShadowAtlas& atlas, ivec2 size_px) {
    std::vector<PixelBox> boxes;
    boxes.reserve(atlas.tiles.size());
    for (const ShadowTile& tile : atlas.tiles)
        boxes.push_back(bounds_of_shadow(list, tile.vehicle->bound, tile.vehicle->shadow_m, size_px));
    return boxes;
}

// By the cells of a grid, of which neighbours in a row are joined where they are alike.
std::vector<ShadowRegion> shadow_regions(ivec2 size_px, const PixelBox& first,
                                         std::span<const PixelBox> others) {
    constexpr int most_cells = 20;  // each way, which bounds the number of calls
    const ivec2 cell_px = (size_px / (16 * most_cells) + 1) * 16;
    std::vector<ShadowRegion> regions;
    for (int y = 0; y < size_px.y; y += cell_px.y)
        for (int x = 0; x < size_px.x; x += cell_px.x) {
            const PixelBox cell{{x, y}, glm::min(ivec2{x, y} + cell_px, size_px)};
            const auto touches = [&](const PixelBox& box) {
                return !PixelBox{glm::max(cell.low, box.low), glm::min(cell.high, box.high)}.empty();
            };
            ShadowRegion region{cell, touches(first)};
            for (std::size_t i = 0; i < others.size(); ++i)
                if (touches(others[i])) region.others.push_back(static_cast<int>(i));
            if (x > 0 && regions.back().first == region.first && regions.back().others == region.others)
                regions.back().box.high = cell.high;
            else
                regions.push_back(std::move(region));
        }
    return regions;
}

}  // namespace eyepoint
