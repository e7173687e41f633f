// Reads [[quadric]] tables.
#pragma once

#include "io/scene/scene_parts.h"

namespace eyepoint {

// Those of a scene, a group or a cluster. Only where `ground_allowed` may they be part of the terrain.
[[nodiscard]] std::vector<Quadric> read_quadrics(const Section& parent, const Patterns& patterns,
                                                 bool ground_allowed);

}  // namespace eyepoint
