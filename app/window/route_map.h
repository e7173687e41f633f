// A map of the ground round the rover, north up, with the path that it has driven.
#pragma once

#include "app/simulation.h"

namespace eyepoint {

class RouteMap {
public:
    // It draws nothing for any other vehicle.
    void draw(const Simulation& simulation);

private:
    void shade(const Terrain& terrain, const Area& area);

    Area area_;
    Image<float> shades_;
};

}  // namespace eyepoint
