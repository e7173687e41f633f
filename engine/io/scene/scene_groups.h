#pragma once

#include "io/scene/group_plan.h"

namespace eyepoint {

// Adds hills to the plan's terrain, builds the groups, and stands their instances, the clusters and the
// scene's own features on that. Instances that have a name or move go to the scene as live objects.
// `vehicle_models` takes each vehicle's model, or a null.
void read_objects(const Section& root, const GroupPlans& plans, Palette& palette, WorldPlan& plan,
                  Scene& scene, std::vector<SharedNode>* vehicle_models = nullptr);

}  // namespace eyepoint
