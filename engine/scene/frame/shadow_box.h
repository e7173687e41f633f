// The boxes that shadow maps cover: one round each vehicle, and one round each of the largest structures in
// view.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

[[nodiscard]] double shadow_box_width_m(const Sphere& bound);

// Carries a position into the unit cube that the sphere fills, with z toward the sun.
[[nodiscard]] glm::mat4 to_shadow_box(const Sphere& bound, const dvec3& sunward);

// Whether the solid lies on a ray of the sun that passes through the sphere.
[[nodiscard]] bool in_line_with_sun(const DrawnSolid& solid, const Sphere& bound, vec3 sunward);

// A structure whose parts may shade one another.
struct ShadedStructure {
    float whole_px;  // as each of its parts has it
    Sphere bound;
    int texels;
    std::vector<DrawnSolid> casters;

    [[nodiscard]] bool has(const DrawnSolid& part) const { return part.whole_px == whole_px; }
};

// For a picture drawn at `scale` of its view's size.
[[nodiscard]] std::vector<ShadedStructure> shaded_structures(const DrawList& list, float scale);

}  // namespace eyepoint
