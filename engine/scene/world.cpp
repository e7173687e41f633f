#include "scene/world.h"

#include <utility>

namespace eyepoint {

World::World(WorldPlan plan)
    : plan_{std::move(plan)},
      listed_{std::make_shared<const Node>(organised(std::exchange(plan_.listed, {})))} {
    if (plan_.rocks) scatters_ = strew_rocks(plan_.terrain, plan_.seed.with("rocks"), *plan_.rocks);
    if (plan_.woods)
        scatters_.push_back(woods_.emplace(plan_.seed.with("woods"), *plan_.woods).scatter(plan_.terrain));
    if (plan_.clouds) scatters_.push_back(gather_clouds(plan_.seed.with("clouds"), *plan_.clouds));
}

Census World::census(Place place) const {
    Census census;
    census.count(*listed_);
    for (const Scatter& scatter : scatters_)
        scatter.for_each_in_range(place, [&](ivec2 cell) { census.count(*scatter.page(cell)); });
    return census;
}

}  // namespace eyepoint
