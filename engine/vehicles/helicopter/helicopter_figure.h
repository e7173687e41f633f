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
    double rotor_share = 1.0;
    double coning_deg = 3.0;
    bool broken = false;
    // These two are seen only from the cockpit.
    Controls controls;
    std::shared_ptr<const Model> instruments;  // may be null
};

[[nodiscard]] Node helicopter_figure(const HelicopterStance& stance);

}  // namespace eyepoint
