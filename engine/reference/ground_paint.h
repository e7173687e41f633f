// Reads the painted tiles of a DrawList, as ground.frag does.
#pragma once

#include "scene/frame/host_shading.h"

namespace eyepoint {

class GroundPaint {
public:
    explicit GroundPaint(const DrawList& list);

    [[nodiscard]] vec4 at(vec3 position_m, glsl::Shading& shading) const;

private:
    [[nodiscard]] vec4 smoothed(Place place, int level) const;
    [[nodiscard]] vec4 texel(ivec2 at, int level) const;

    const DrawList& list_;
    std::unordered_map<PageKey, const Image<Rgba8>*, PageKey::Hash> tiles_;
};

}  // namespace eyepoint
