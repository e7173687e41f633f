// Keys as a pilot's or a driver's controls.
#pragma once

#include "app/window/window.h"
#include "vehicles/control_mapping.h"
#include "vehicles/helicopter/collective_lever.h"
#include "vehicles/vehicle.h"

namespace eyepoint {

// Each is -1, 0 or 1.
struct KeyAxes {
    double forward = 0.0;
    double turn = 0.0;
    double slide = 0.0;
    double climb = 0.0;

    [[nodiscard]] static KeyAxes of(const Window& window);
    // For each of control_axes.
    [[nodiscard]] std::array<bool, control_axes.size()> held() const {
        return {climb != 0.0,   forward != 0.0,      slide != 0.0, turn != 0.0,
                forward != 0.0, turn + slide != 0.0, climb != 0.0};
    }
};

// A key is all or nothing, so the controls move toward what the keys ask, as a hand would move them.
class Hands {
public:
    // A device's axis takes the place of keys that are not held.
    [[nodiscard]] Controls step(const KeyAxes& keys, const ControlMapping& mapping, Assist assist,
                                const Vehicle& vehicle);
    [[nodiscard]] const CollectiveLever& lever() const { return lever_; }

private:
    CollectiveLever lever_;
    Controls controls_;
};

}  // namespace eyepoint
