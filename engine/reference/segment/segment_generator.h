// The segment generator. A line that holds a corner of the polygon gets a segment on each side of it.
#pragma once

#include <array>

#include "reference/segment/primitives.h"

namespace eyepoint::segment {

void add_segments(const Stream<Edge>& frame, std::uint32_t polygon, ivec2 size_px,
                  std::vector<Segment>& segments);

// How many that would add on even lines, and on odd.
[[nodiscard]] std::array<std::uint32_t, 2> segments_by_field(const Header& header,
                                                             std::span<const Edge> edges, ivec2 size_px);

}  // namespace eyepoint::segment
