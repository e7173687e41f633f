#pragma once

#include "io/scene/group_plan.h"

namespace eyepoint {

// Adds hills to the plan's terrain, builds the groups, and stands their instances, the clusters and the
// scene's own features on that. Instances that have a name or move go to the scene as live objects.
// So do the vehicles' models.
void read_objects(const Section& root, const GroupPlans& plans, Palette& palette, WorldPlan& plan,
                  Scene& scene);

}  // namespace eyepoint
