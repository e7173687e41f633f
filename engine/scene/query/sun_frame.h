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
    [[nodiscard]] float coverage(vec2 offset_m) const {
        const float across = 0.5f + offset_m.x * per_m_[0];
        return std::max(coverage_at(*side_, {across, offset_m.y * per_m_[1]}),
                        coverage_at(*top_, {across, 0.5f + (offset_m.y - crown_m.y) * per_m_[2]}));
    }

    float width_m;
    vec3 crown_m;  // its middle, from the foot

private:
    const Image<Rgba8>* side_;
    const Image<Rgba8>* top_;
    vec3 per_m_;
};

}  // namespace eyepoint
