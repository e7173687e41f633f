// The points where a boundary can begin or cease to be seen.
#pragma once

#include "reference/quadric/image_curves.h"

namespace eyepoint::scan {

struct KeyPoint {
    enum class Kind { extremum, contact, intersection, triplet };

    Kind kind;
    dvec2 place;
};

// Those that can be seen, in the order of scan lines. One too many does no harm, so the tests are forgiving.
[[nodiscard]] std::vector<KeyPoint> visible_key_points(const ImageCurves& curves);

}  // namespace eyepoint::scan
