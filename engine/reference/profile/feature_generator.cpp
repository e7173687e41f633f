#include "reference/profile/feature_generator.h"

#include <algorithm>

namespace eyepoint::profile {
namespace {

double outward_slope(const Crater& crater, double distance_m) {
    if (distance_m <= crater.floor_radius_m) return 0.0;
    if (distance_m <= crater.radius_m)
        return 2.0 * crater.depth_m * (distance_m - crater.floor_radius_m) /
               square(crater.radius_m - crater.floor_radius_m);
    if (distance_m >= crater.rim_radius_m) return 0.0;
    return -4.0 * crater.rim_height_m * (2.0 * distance_m - crater.rim_radius_m - crater.radius_m) /
           square(crater.rim_radius_m - crater.radius_m);
}

}  // namespace

FeatureGenerator::FeatureGenerator(std::span<const Crater* const> craters, Place start, dvec2 direction)
    : start_{start}, direction_{direction} {
    for (const Crater* crater : craters) {
        const dvec2 offset_m = crater->centre - start;
        const double along_m = glm::dot(offset_m, direction);
        const double inside_m2 =
            square(crater->reach_m()) - square(offset_m.x * direction.y - offset_m.y * direction.x);
        if (inside_m2 > 0.0)
            ahead_.push_back({along_m - std::sqrt(inside_m2), along_m + std::sqrt(inside_m2), crater});
    }
    std::ranges::sort(ahead_, std::greater{}, [](const Crossing& each) {
        return std::pair{each.enter_m, each.leave_m};
    });
}

Signal FeatureGenerator::at(double range_m) {
    for (; !ahead_.empty() && ahead_.back().enter_m <= range_m; ahead_.pop_back())
        loaded_.push_back(ahead_.back());
    std::erase_if(loaded_, [&](const Crossing& crossing) { return crossing.leave_m < range_m; });

    Signal sum;
    for (const Crossing& crossing : loaded_) {
        const Crater& crater = *crossing.crater;
        const dvec2 outward_m = start_ + range_m * direction_ - crater.centre;
        const double distance_m = glm::length(outward_m) + 1e-9;
        sum = sum + Signal{crater.height_m(distance_m),
                           outward_m * (outward_slope(crater, distance_m) / distance_m)};
    }
    return sum;
}

}  // namespace eyepoint::profile
