// Each vehicle's shadow on flat ground (section IV.C): one matrix takes each vertex to its shadow, lines are
// cut at the view plane, and the outline of each convex part is traced and blanked.
#pragma once

#include <span>
#include <vector>

#include "scene/frame/draw_list.h"

namespace eyepoint::profile {

// S' = T F' + C. Both are in the eye's axes: forward, right and down.
struct ShadowMatrix {
    glm::dmat3 t;
    dvec3 c_m;

    [[nodiscard]] static ShadowMatrix of(const glm::dquat& eye, double eye_height_m, const Sun& sun);
    [[nodiscard]] dvec3 apply(const dvec3& vertex_m) const { return t * vertex_m + c_m; }
};

// From the lowest node on the screen, it takes the line that turns the least, until it is back. It runs
// clockwise as seen.
[[nodiscard]] std::vector<dvec2> traced_outline(std::span<const dvec2> nodes_px);

// 1 for each pixel that is to be blanked.
[[nodiscard]] Image<std::uint8_t> vehicle_shadow(const DrawList& list);

}  // namespace eyepoint::profile
