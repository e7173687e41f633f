#pragma once

#include "io/group_plan.h"

namespace eyepoint {

// Builds the groups, and stands their instances and the scene's own features on the plan's terrain. Instances
// that have a name or move go to the scene as live objects.
void read_objects(const Section& root, const GroupPlans& plans, Palette& palette, WorldPlan& plan,
                  Scene& scene);

}  // namespace eyepoint
