#pragma once

#include <vector>

#include "core/math.h"

namespace eyepoint {

// By nearest rank. There must be at least one value.
[[nodiscard]] inline double percentile(std::vector<double> values, double percent) {
    const auto rank =
        values.begin() + std::max(ceil_to_int(percent * static_cast<double>(values.size()) / 100.0) - 1, 0);
    std::ranges::nth_element(values, rank);
    return *rank;
}

[[nodiscard]] inline double median(std::vector<double> values) { return percentile(std::move(values), 50.0); }

}  // namespace eyepoint
