// What the generators give for one point of a sweep. Signals from different generators add.
#pragma once

#include "core/math.h"

namespace eyepoint::profile {

struct Signal {
    double height_m = 0.0;
    dvec2 slope{0.0};  // eastward and northward

    [[nodiscard]] Signal operator+(const Signal& other) const {
        return {height_m + other.height_m, slope + other.slope};
    }
    [[nodiscard]] Signal operator*(double share) const { return {share * height_m, share * slope}; }
};

}  // namespace eyepoint::profile
