// Reads the tiles of a DrawList on the CPU, as ground.frag does. scene/ground/ground_painter.h says what they
// hold.
#pragma once

#include "scene/frame/host_shading.h"

namespace eyepoint {

class GroundPaint {
public:
    explicit GroundPaint(const DrawList& list);

    [[nodiscard]] vec4 at(vec3 position_m, glsl::Shading& shading) const {
        return blended(&PaintedTile::texels, position_m, shading);
    }
    [[nodiscard]] vec4 cover_at(vec3 position_m, glsl::Shading& shading) const {
        return blended(&PaintedTile::cover, position_m, shading);
    }

private:
    using Which = TileImage PaintedTile::*;

    [[nodiscard]] vec4 blended(Which which, vec3 position_m, glsl::Shading& shading) const;
    [[nodiscard]] vec4 smoothed(Which which, Place place, int level) const;
    [[nodiscard]] vec4 texel(Which which, ivec2 at, int level) const;

    const DrawList& list_;
    std::unordered_map<PageKey, const PaintedTile*, PageKey::Hash> tiles_;
};

}  // namespace eyepoint
