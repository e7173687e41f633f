// The preprocessor: overload protection. It counts segments by area code, and passes the polygons that the
// memory can hold.
#pragma once

#include "reference/segment/primitives.h"
#include "scene/cull/overload.h"

namespace eyepoint::segment {

// For each field. It is 48K at 512 lines, and grows with more.
[[nodiscard]] inline std::size_t words_per_field(int lines) {
    return 96 * static_cast<std::size_t>(std::max(lines, 512));
}

struct Admission {
    std::array<CostHistogram, 2> costs;  // of the even field, and the odd
    int threshold = smallest_code;
    std::vector<std::uint32_t> passed;
};

// If protected polygons alone are too many, those of lowest priority are lost.
[[nodiscard]] Admission admit(const Stream<Edge>& frame, ivec2 size_px, std::size_t field_words);

}  // namespace eyepoint::segment
