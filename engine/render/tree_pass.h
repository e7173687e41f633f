// Cell-textured trees: six fins and a level face when near, and one upright face when far.
#pragma once

#include <optional>

#include "render/pass.h"

namespace eyepoint {

struct TreeVertex {
    vec3 position_m;
    vec3 map_point;
    vec4 light_and_opacity;
    vec2 cells_per_rad;  // as seen from the eye, across and up the map
    float sine_to_sight;
};

class TreePass {
public:
    void prepare(const Pass& pass);
    // The opaque cells of the nearer trees, from near to far. In a survey, all that is half opaque.
    void draw_cores(Pass& pass) const;
    // All the rest, from far to near.
    void draw_translucent(Pass& pass) const;

private:
    void draw(Pass& pass, bool cores) const;

    std::optional<GlTexture> maps_;
    Geometry geometry_{3, 3, 4, 3};
    std::vector<TreeVertex> vertices_;
    std::vector<std::uint32_t> indices_;  // every face, then the cores
    std::size_t first_core_index_ = 0;
};

}  // namespace eyepoint
