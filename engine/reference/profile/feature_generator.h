// The feature generator (section III.C.4): a sub-generator is loaded with a crater while the sweep is within
// it, and their heights and slopes are added.
#pragma once

#include <span>
#include <vector>

#include "reference/profile/signal.h"
#include "terrain/craters.h"

namespace eyepoint::profile {

class FeatureGenerator {
public:
    // The craters must outlive it.
    FeatureGenerator(std::span<const Crater* const> craters, Place start, dvec2 direction);

    // The range must never fall.
    [[nodiscard]] Signal at(double range_m);
    [[nodiscard]] std::size_t loaded() const { return loaded_.size(); }

private:
    struct Crossing {
        double enter_m;
        double leave_m;
        const Crater* crater;
    };

    Place start_;
    dvec2 direction_;
    std::vector<Crossing> ahead_;  // the nearest last
    std::vector<Crossing> loaded_;
};

}  // namespace eyepoint::profile
