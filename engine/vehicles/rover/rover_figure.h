// What the rover looks like.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

struct WheelStance {
    dvec3 hub_m{0.0};
    double steer_rad = 0.0;
    double turned_rad = 0.0;
};

// What changes besides the wheels. Either model may be null.
struct RoverFittings {
    double throttle = 0.0;
    double steer = 0.0;
    std::shared_ptr<const Model> instruments;
    std::shared_ptr<const Model> spray;  // in the body
};

// Of the instruments' face, in the body of a rover of the usual size.
[[nodiscard]] Pose rover_console_pose();

[[nodiscard]] Node rover_figure(const RoverSpec& spec, std::span<const WheelStance> wheels, SeenFrom from);
[[nodiscard]] Node rover_figure(const RoverSpec& spec, std::span<const WheelStance> wheels, SeenFrom from,
                                const RoverFittings& fittings);

}  // namespace eyepoint
