#pragma once

#include "scene/objects/objects.h"
#include "terrain/terrain.h"

namespace eyepoint {

// Raises a pointer whose height is measured from the ground. A draped node is copied, with each of its parts
// raised by the ground beneath that part; any other stays shared, as does every node on level terrain.
[[nodiscard]] Pointer stood_on(const Terrain& terrain, Pointer pointer);

}  // namespace eyepoint
