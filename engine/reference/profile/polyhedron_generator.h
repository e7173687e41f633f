// The polyhedron generator (section III.C.6): rocks, culture and the vehicle are projected face by face, each
// with one reflectivity, and laid over the swept landscape.
#pragma once

#include "reference/machine.h"

namespace eyepoint::profile {

void lay_polyhedra(const DrawList& list, Pictures& pictures);

// From the eye.
[[nodiscard]] inline vec3 placed_vertex(const DrawnSolid& solid, const MeshVertex& vertex) {
    return solid.position_m + solid.scale * (solid.rotation * vertex.position_m);
}

}  // namespace eyepoint::profile
