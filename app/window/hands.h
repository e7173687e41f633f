// Turns keys and joysticks into a vehicle's controls.
#pragma once

#include "app/window/keyboard.h"
#include "vehicles/helicopter/collective_lever.h"
#include "vehicles/helicopter/trimmer.h"
#include "vehicles/vehicle.h"

namespace eyepoint {

// A key is all or nothing, so the controls move toward what the keys ask, as a hand would move them.
class Hands {
public:
    // A device's axis takes the place of keys that are not held.
    [[nodiscard]] Controls step(const KeyAxes& keys, const ControlMapping& mapping, Assist assist,
                                const Vehicle& vehicle);
    // The same keys and sticks, for a lander.
    [[nodiscard]] Controls step_lander(const KeyAxes& keys, const ControlMapping& mapping, Assist assist,
                                       const Vehicle& lander, const LanderSpec& spec);
    [[nodiscard]] const CollectiveLever& lever() const { return lever_; }
    Trimmer trimmer;

private:
    CollectiveLever lever_;
    Controls controls_;
    std::optional<bool> sets_climb_;  // the lander's throttle, in the last step
};

}  // namespace eyepoint
