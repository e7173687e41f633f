// A real place: what its map stands on the ground, and what its latitude suggests.
#pragma once

#include "scene/sky/wind.h"
#include "scene/world/world.h"

namespace eyepoint {

// Trees climb higher in a great range than on a lone, windy hill. `highest_m` is of the ground about.
[[nodiscard]] double likely_tree_line_m(double latitude_deg, double highest_m);

// Adds the bridges, wires, masts, airfields, street lights and largest buildings of the plan's geography.
void furnish_from_map(const Wind& wind, WorldPlan& plan);

}  // namespace eyepoint
