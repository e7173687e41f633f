// The frame in which shadows are worked out: x across the light, y up across it, z toward the sun.
#pragma once

#include "core/body.h"
#include "scene/objects/shapes.h"

namespace eyepoint {

// From the world's axes into that frame, which is left-handed.
[[nodiscard]] inline glm::dmat3 to_sun_frame(const Sun& sun) {
    const dvec3 sunward = sun.direction();
    const dvec3 across{toward(sun.azimuth_deg + 90.0), 0.0};
    return glm::transpose(glm::dmat3{across, glm::cross(across, sunward), sunward});
}

// A tree as the sun sees it: its side map, turned to the sun, together with its top map.
class TreeShadow {
public:
    TreeShadow(const Tree& tree, const Flora& flora, const glm::mat3& to_frame, float blur_m) {
        const TreePattern& pattern = flora.pattern(tree.pattern);
        const vec3 top_m = tree.height_m * to_frame[2];
        width_m = 2.0f * pattern.half_width * tree.height_m;
        crown_m = pattern.crown_level * top_m;
        side_ = &pattern.side.level_for(blur_m / tree.height_m);
        top_ = &pattern.top.level_for(blur_m / tree.height_m);
        per_m_ = 1.0f / vec3{width_m, top_m.y + 1e-6f, width_m * to_frame[2].z};
    }

    // Of the ray through a point that is so far from its foot.
    [[nodiscard]] float coverage(vec2 offset_m) const { return coverage_of(cells_under(offset_m)); }

    // The two halves of that, of which the first vectorises. It gives an index into each map, or -1 beyond
    // its edge.
    [[nodiscard]] ivec2 cells_under(vec2 offset_m) const {
        const float across = 0.5f + offset_m.x * per_m_[0];
        return {index_in(side_->size(), {across, offset_m.y * per_m_[1]}),
                index_in(top_->size(), {across, 0.5f + (offset_m.y - crown_m.y) * per_m_[2]})};
    }
    [[nodiscard]] float coverage_of(ivec2 cells) const {
        const auto opacity = [](const Image<Rgba8>& map, int index) {
            return map.row(0)[std::max(index, 0)].a & ~(index >> 31);
        };
        return static_cast<float>(std::max(opacity(*side_, cells[0]), opacity(*top_, cells[1]))) *
               (1.0f / 255.0f);
    }

    float width_m;
    vec3 crown_m;  // its middle, from the foot

private:
    static int index_in(ivec2 size, vec2 at) {
        const int within =
            static_cast<int>(glm::min(at.x, at.y) >= 0.0f) & static_cast<int>(glm::max(at.x, at.y) < 1.0f);
        const ivec2 cell{glm::clamp(at * vec2{size}, vec2{0.0f}, vec2{size - 1})};
        return (cell.y * size.x + cell.x) | (within - 1);
    }

    const Image<Rgba8>* side_;
    const Image<Rgba8>* top_;
    vec3 per_m_;
};

}  // namespace eyepoint
