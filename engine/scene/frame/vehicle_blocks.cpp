#include "scene/frame/vehicle_blocks.h"

#include "scene/frame/shadow_box.h"

namespace eyepoint {

TrafficBlock TrafficBlock::of(const DrawList& list) {
    TrafficBlock block;
    for (const Pose& lamp : list.other_lamps)
        block.other_lamps.at(static_cast<std::size_t>(block.other_lamp_count++)) = {
            lamp.position_m, lamp.rotation * forward_axis};
    for (const DrawnDownwash& wash : list.other_downwashes)
        block.other_downwashes.at(static_cast<std::size_t>(block.other_downwash_count++)) = {
            wash.on_ground, static_cast<float>(wash.rotor.radius_m)};
    return block;
}

ShadowsBlock::Tile ShadowsBlock::Tile::of(const ShadowTile& tile, const DrawList& list) {
    const DrawnVehicle& vehicle = *tile.vehicle;
    const double width_m = shadow_box_width_m(vehicle.bound);
    return {.shift = vec3{to_shadow_box(vehicle.bound, list.light.sun_direction)[3]},
            .stretch = static_cast<float>(shadow_box_width_m(list.vehicle_bound) / width_m),
            .corner = tile.corner,
            .texels = static_cast<float>(tile.texels),
            .offset_m = static_cast<float>(2.0 * width_m / tile.texels),
            .disc = {vehicle.rotor.hub.position_m, vehicle.rotor.radius_m},
            .axis = vehicle.rotor.hub.rotation * up_axis};
}

ShadowsBlock ShadowsBlock::of(const ShadowAtlas& atlas, const DrawList& list) {
    ShadowsBlock block;
    for (std::size_t i = 0; const ShadowTile& tile : atlas.tiles)
        block.shadow_tiles.at(i++) = Tile::of(tile, list);
    return block;
}

}  // namespace eyepoint
