#include "scene/drawing/ground_paint.h"

namespace eyepoint {

GroundPaint::GroundPaint(const DrawList& list) : list_{list} {
    for (const PaintedTile& tile : list.ground.paint) tiles_[tile.key] = &tile;
}

vec4 GroundPaint::blended(Which which, vec3 position_m, glsl::Shading& shading) const {
    const TileGrid& grid = list_.ground.grid;
    const vec2 wanted = shading.paint_level(
        position_m, static_cast<float>(1.0 / (list_.ground.reach_texels() * grid.finest_texel_m)),
        static_cast<float>(list_.ground.painted_levels - 1));
    const Place place = Place{list_.view.eye.position_m} + dvec2{position_m};
    const auto level = static_cast<int>(wanted[0]);
    if (wanted[1] == 0.0f || !list_.settings.on("lod_blend")) return smoothed(which, place, level);
    return glm::mix(smoothed(which, place, level), smoothed(which, place, level + 1), wanted[1]);
}

vec4 GroundPaint::smoothed(Which which, Place place, int level) const {
    const dvec2 at = place / list_.ground.grid.texel_m(level);
    if (!list_.settings.on("cell_smoothing")) return texel(which, floor_to_int(at + 0.5), level);
    const ivec2 low = floor_to_int(at);
    const vec2 part{at - dvec2{low}};
    return glm::mix(glm::mix(texel(which, low, level), texel(which, low + ivec2{1, 0}, level), part.x),
                    glm::mix(texel(which, low + ivec2{0, 1}, level), texel(which, low + 1, level), part.x),
                    part.y);
}

// A coarser tile stands in for one that was culled.
vec4 GroundPaint::texel(Which which, ivec2 at, int level) const {
    for (; level < list_.ground.grid.levels; ++level, at >>= 1) {
        const ivec2 within = at & (tile_texels - 1);
        if (const auto tile = tiles_.find({level, (at - within) / tile_texels});
            tile != tiles_.end() && tile->second->*which)
            return vec4{(*(tile->second->*which))(within.x, within.y)} / 255.0f;
    }
    return vec4{0.0f};
}

}  // namespace eyepoint
