// The edge generator: a polygon's left edges and then its right, each from the top down, and its area code.
#pragma once

#include "reference/segment/primitives.h"

namespace eyepoint::segment {

// A formatter's coordinate in subpixels, rounded to the nearest. Its 0 stands an eighth of a pixel in from
// the edge.
[[nodiscard]] inline int in_subpixels(int coordinate) { return (coordinate + 1) / 2; }

// A light becomes one edge of no length.
[[nodiscard]] Stream<Edge> edges_of(const Stream<Vertex>& polygons);

}  // namespace eyepoint::segment
