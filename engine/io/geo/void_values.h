// Many files mark their voids with a customary number and do not say so, or declare one and use another too.
#pragma once

#include "io/geo/height_units.h"

namespace eyepoint {

// In the file's own values. NaN is always a void.
struct Voids {
    std::optional<double> value;  // the declared one, or else one that was found
    double given = std::nan("");  // by the user
    double at_or_below = -infinity;
    double at_or_above = infinity;
    bool several = false;            // kinds are there or may be, so `value` alone will not do
    std::vector<double> undeclared;  // those that were seen
    dvec2 range{0.0};                // of the rest
    bool doubts_zero = false;        // it stands apart from them, as a void would, or the sea under a cliff
};

// A `given` value takes the place of any guess.
[[nodiscard]] Voids find_voids(const GdalRaster& file, const HeightUnits& units, Body body,
                               std::optional<double> given = {});

}  // namespace eyepoint
