#include "render/passes/ground_layout.h"

namespace eyepoint {

GroundLayout GroundLayout::of(const DrawList& list) {
    const GroundList& ground = list.ground;
    const double window_texels = ground.window_tiles * tile_texels;
    const Place eye{list.view.eye.position_m};
    const Place round_part = glm::floor(eye / 16.0) * 16.0;
    const GroundDetail detail = list.scenery().ground_detail;
    const dvec2 cells{detail.map->size()};
    const auto level_of_metre = [&](const glm::dmat2& axes) {
        return 0.5 * std::log2(glm::determinant(axes) * cells.x * cells.y);
    };
    const dvec4 start{detail.fine * eye, detail.coarse * eye};
    return {.eye_place_m = {round_part, eye - round_part},
            .tile_layout = {1.0 / (ground.reach_texels() * ground.grid.finest_texel_m),
                            1.0 / (window_texels * ground.grid.finest_texel_m), 0.5 / window_texels,
                            ground.painted_levels - 1},
            .detail_start = glm::mod(start, 256.0),
            .detail_axes = {vec4{detail.fine[0], detail.coarse[0]}, vec4{detail.fine[1], detail.coarse[1]}},
            .detail_cells = {cells, level_of_metre(detail.fine), level_of_metre(detail.coarse)},
            .detail_blocks = glm::floor(start / 256.0)};
}

}  // namespace eyepoint
