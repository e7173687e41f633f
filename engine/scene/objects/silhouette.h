// A mesh of any shape, as the sun sees it.
#pragma once

#include "core/image.h"
#include "scene/objects/shapes.h"

namespace eyepoint {

// The convex hull of its corners in the frame's x and y, anticlockwise.
[[nodiscard]] std::vector<vec2> convex_outline(const Mesh& mesh, const glm::mat3& to_frame);

class Silhouette {
public:
    // The frame's z is toward the sun. Its cells are no smaller than `cell_m`.
    Silhouette(const Solid& solid, const glm::mat3& to_sun_frame, float cell_m);

    // Of a point in that frame, from the solid's origin.
    [[nodiscard]] bool shades(vec3 offset_m) const {
        const ivec2 cell = floor_to_int(dvec2{vec2{offset_m} / cell_m_}) + sunward_m_.size() / 2;
        return offset_m.z < sunward_m_.clamped(cell.x, cell.y) - cell_m_;
    }

private:
    float cell_m_;
    Image<float> sunward_m_;  // of its nearest point to the sun; the cells round the edge hold none
};

}  // namespace eyepoint
