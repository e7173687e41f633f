#include "scene/world/world.h"

#include <utility>

namespace eyepoint {

World::World(WorldPlan plan)
    : plan_{std::move(plan)}, listed_{shared(organised(std::exchange(plan_.listed, {})))} {
    if (plan_.rocks) scatters_ = strew_rocks(plan_.terrain, plan_.seed.with("rocks"), *plan_.rocks);
    if (plan_.woods) {
        const Woods& woods = woods_.emplace(plan_.seed.with("woods"), *plan_.woods);
        if (const WoodsPlan& mixture = *plan_.woods; mixture.radius_m) {
            planted_ = shared(woods.planted(plan_.terrain));
            // Otherwise a vehicle's first look round would paint them one by one.
            plan_.flora.paint(std::array{mixture.conifer, mixture.broadleaf, mixture.pioneer, mixture.shrub});
        } else {
            scatters_.push_back(woods.scatter(plan_.terrain));
        }
    }
    if (plan_.clouds)
        scatters_.push_back(gather_clouds(plan_.terrain, plan_.seed.with("clouds"), *plan_.clouds));
}

Summary World::census(Place place) const {
    Summary census = listed_->summary;
    census += planted_->summary;
    census += plan_.hills->summary;
    for (const Scatter& scatter : scatters_)
        scatter.for_each_in_range(place, 0.0, [&](ivec2 cell) { census += scatter.page(cell)->summary; });
    return census;
}

}  // namespace eyepoint
