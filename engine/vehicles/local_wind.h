// The wind where an aircraft is: slower near the ground, lifted by slopes, and broken behind trees, buildings
// and ridges.
#pragma once

#include "scene/query/world_query.h"
#include "vehicles/rigid_body.h"

namespace eyepoint {

// Against the wind at 10 m, which is what a scene gives. This is the logarithmic law over open farmland, and
// it holds steady above the surface layer.
[[nodiscard]] double wind_share_at(double height_m);

class LocalWind {
public:
    // Call once a step. `height_m` is above the ground.
    dvec3 step(const Wind& wind, double time_s, const WorldQuery& query, const dvec3& position_m,
               double height_m);

private:
    struct Surroundings {
        double shelter = 0.0;  // from 0 in the open, to 1 just behind something
        double rise = 0.0;     // of the air, for each metre that it travels
    };

    Surroundings seen_;  // at the last look upwind
    Surroundings felt_;  // it follows that smoothly
    std::int64_t steps_ = 0;
};

}  // namespace eyepoint
