// The scenario processor: what may be seen, as lit polygons from the eye, in order of priority.
#pragma once

#include "reference/segment/primitives.h"
#include "scene/frame/draw_list.h"

namespace eyepoint::segment {

// Terrain with more triangles than this is coarsened, at most twice, so rough ground may still have more.
[[nodiscard]] Stream<RealVertex> list_by_priority(const DrawList& list, std::size_t most_terrain_triangles);

}  // namespace eyepoint::segment
