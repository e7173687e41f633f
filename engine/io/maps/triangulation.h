// Cuts a polygon into triangles by GEOS, which comes with GDAL.
#pragma once

#include "scene/places/outline.h"

namespace eyepoint {

// Each is anticlockwise. There are none if it cannot be done.
[[nodiscard]] std::vector<Line> triangles_of(const Polygon& polygon);

}  // namespace eyepoint
