// The test bus: each stage's output as CSV.
#pragma once

#include <string>

#include "reference/segment/preprocessor.h"
#include "reference/segment/y_sorter.h"

namespace eyepoint::segment {

[[nodiscard]] std::string table_of(const Stream<RealVertex>& polygons);
[[nodiscard]] std::string table_of(const Stream<Vertex>& polygons);
[[nodiscard]] std::string table_of(const Stream<Edge>& polygons);
[[nodiscard]] std::string table_of(const Admission& admission);
[[nodiscard]] std::string table_of(std::span<const Segment> segments);

}  // namespace eyepoint::segment
