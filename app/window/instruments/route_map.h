// A map of the ground round the rover, north up, with the path that it has driven.
#pragma once

#include "sim/simulator.h"

namespace eyepoint {

class RouteMap {
public:
    // It draws nothing for any other vehicle.
    void draw(const Simulator& simulator);

private:
    void shade(const Terrain& terrain, const Area& area);

    Area area_;
    Image<float> shades_;
};

}  // namespace eyepoint
