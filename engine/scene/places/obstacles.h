// What a map has that stands high and thin: power lines, masts, chimneys and wind turbines.
#pragma once

#include "scene/objects/objects.h"
#include "scene/places/map_features.h"
#include "terrain/terrain.h"

namespace eyepoint {

void add_power_line(const PowerLine& line, const Terrain& terrain, Parts& parts);
// A turbine faces this way.
void add_mast(const Mast& mast, double heading_deg, const Terrain& terrain, Parts& parts);

}  // namespace eyepoint
