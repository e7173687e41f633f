// The scenario processor: what may be seen, as lit polygons from the eye, in order of priority.
#pragma once

#include "reference/segment/primitives.h"
#include "scene/draw_list.h"

namespace eyepoint::segment {

// Terrain is coarsened until it has no more than this many triangles.
[[nodiscard]] Stream<RealVertex> list_by_priority(const DrawList& list, std::size_t most_terrain_triangles);

}  // namespace eyepoint::segment
