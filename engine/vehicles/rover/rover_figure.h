// What the rover looks like.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

struct WheelStance {
    dvec3 hub_m{0.0};
    double steer_rad = 0.0;
    double turned_rad = 0.0;
};

[[nodiscard]] Node rover_figure(const RoverSpec& spec, std::span<const WheelStance> wheels, SeenFrom from);

}  // namespace eyepoint
