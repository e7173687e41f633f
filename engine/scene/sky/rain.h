// Steady rain, from Marshall and Palmer's (1948) count of drops by size: N(D) = N0 exp(-slope D).
#pragma once

#include "core/math.h"

namespace eyepoint {

struct Rain {
    static constexpr double heaviest_mm_h = 200.0;

    double rate_mm_h = 0.0;
    bool cuts_visibility = true;  // not where a host gives the visibility within it

    [[nodiscard]] bool falls() const { return rate_mm_h > 0.0; }
    // The rest are of rain that falls.
    [[nodiscard]] double slope_per_mm() const { return 4.1 * std::pow(rate_mm_h, -0.21); }
    // Half of the water is in larger drops than this.
    [[nodiscard]] double median_drop_mm() const { return 3.67 / slope_per_mm(); }
    // Atlas, Srivastava and Sekhon (1973). Their curve does not hold for drizzle.
    [[nodiscard]] double fall_m_s() const {
        return std::max(9.65 - 10.3 * std::exp(-0.6 * median_drop_mm()), 1.0);
    }
    // A drop takes light from twice its cross-section, which over all sizes comes to pi N0 / slope^3.
    [[nodiscard]] double extinction_per_m() const {
        constexpr double n0_per_m3_mm = 8000.0;
        return pi * n0_per_m3_mm * 1e-6 / std::pow(slope_per_mm(), 3.0);
    }

    // Of air that would have this visibility without it.
    [[nodiscard]] double visibility_m(double dry_m) const {
        if (!falls() || !cuts_visibility) return dry_m;
        return 1.0 / (1.0 / dry_m + extinction_per_m() / -std::log(0.05));
    }
    // Of the ground, from 0 to 1. It follows the rate at once, so that a picture does not depend on the past.
    [[nodiscard]] float wetness() const { return static_cast<float>(rate_mm_h / (rate_mm_h + 0.7)); }
};

}  // namespace eyepoint
