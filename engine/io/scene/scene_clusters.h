// Reads [[cluster]] tables, and counts what they would make before any of it is made.
#pragma once

#include "io/scene/group_plan.h"
#include "scene/world/cluster.h"

namespace eyepoint {

inline constexpr double most_clustered = 500'000;
inline constexpr double most_hills = 20'000;

// Those that are not another's template.
[[nodiscard]] std::vector<Cluster> read_clusters(const Section& root, const GroupPlans& groups,
                                                 const WorldPlan& plan);

}  // namespace eyepoint
