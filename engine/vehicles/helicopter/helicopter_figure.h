// What the helicopter looks like.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

inline constexpr dvec3 helicopter_pilot_eye_m{0.33, 1.75, 0.12};

struct HelicopterStance {
    Placement main_hub;
    Placement tail_hub;
    bool turning = true;
    SeenFrom from = SeenFrom::outside;
};

[[nodiscard]] Node helicopter_figure(const HelicopterStance& stance);

}  // namespace eyepoint
