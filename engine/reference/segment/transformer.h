// The first processor: from the world's axes to the eye's, where a point is in view if x and y are within z
// of 0.
#pragma once

#include "core/view.h"
#include "reference/segment/primitives.h"

namespace eyepoint::segment {

[[nodiscard]] inline Stream<RealVertex> transformed(Stream<RealVertex> polygons, const View& view) {
    const Field field = view.field();
    const glm::dmat3 axes = glm::mat3_cast(view.eye.rotation);
    const glm::mat3 to_columns{(axes[0] - field.middle().x * axes[1]) / field.half().x,
                               (field.middle().y * axes[1] - axes[2]) / field.half().y, axes[1]};
    for (RealVertex& vertex : polygons.parts) vertex = {vec3{vertex} * to_columns, vertex.w};
    return polygons;
}

}  // namespace eyepoint::segment
