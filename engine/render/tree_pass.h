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
    vec2 share;  // see Layer
};

class TreePass {
public:
    void prepare(const Pass& pass);
    // The opaque cells of the nearer trees, from near to far. In a survey, all that is half opaque.
    void draw_cores(Pass& pass) const;
    // All the rest, of these of the list's layers.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end) const;

private:
    void draw(Pass& pass, std::size_t first_index, std::size_t end_index, bool cores) const;

    std::optional<GlTexture> maps_;
    Geometry geometry_{3, 3, 4, 3, 2};
    std::vector<TreeVertex> vertices_;
    std::vector<std::uint32_t> indices_;     // every face, then the cores
    std::vector<std::size_t> layer_starts_;  // in the indices; then that of the cores
};

}  // namespace eyepoint
