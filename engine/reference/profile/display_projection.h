// The display projection processor (section III.C.10). It takes a profile from near to far, and a point shows
// only where its elevation beats the highest so far.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "reference/profile/signal.h"
#include "reference/profile/sweep_memory.h"

namespace eyepoint::profile {

struct ProfilePoint {
    double range_m;
    Signal signal;  // its height is from the eye, less the drop of the planet's curve
};

class DisplayProjection {
public:
    explicit DisplayProjection(std::span<const SweepCell> cells) : unwritten_{cells} {}

    // Calls write(cell, point) for each cell that the profile has risen past since the last point.
    template <class Write>
    void project(const ProfilePoint& point, const Write& write) {
        const ProfilePoint last = std::exchange(last_, point).value_or(point);
        for (; !full(); unwritten_ = unwritten_.subspan(1)) {
            const SweepCell& cell = unwritten_.front();
            const double above_m = point.signal.height_m - cell.rise * point.range_m;
            if (above_m < 0.0) return;
            const double below_m = std::max(cell.rise * last.range_m - last.signal.height_m, 1e-12);
            const double share = below_m / (below_m + above_m);
            write(cell, ProfilePoint{glm::mix(last.range_m, point.range_m, share),
                                     last.signal * (1.0 - share) + point.signal * share});
        }
    }

    [[nodiscard]] bool full() const { return unwritten_.empty(); }

private:
    std::span<const SweepCell> unwritten_;
    std::optional<ProfilePoint> last_;
};

}  // namespace eyepoint::profile
