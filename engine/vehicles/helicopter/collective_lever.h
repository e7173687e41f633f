// The collective, as keys and devices work it. It never moves by itself, so a parked helicopter stays parked.
#pragma once

#include <optional>

#include "vehicles/control_mapping.h"

namespace eyepoint {

class CollectiveLever {
public:
    // `keys` is -1, 0 or 1, and overrides the axis. Returns the control for this step.
    double step(double keys, std::optional<CollectiveAxis> axis, Assist assist, const Vehicle& vehicle);

    // A device's lever that was found raised has no effect on the ground until it has been lowered.
    [[nodiscard]] bool awaits_lowering() const { return awaits_lowering_; }

private:
    void take_over(bool sets_climb, const Vehicle& vehicle);

    double place_ = 0.0;
    std::optional<bool> sets_climb_;  // in the last step; otherwise it set the blades' pitch
    bool follows_axis_ = false;
    bool awaits_lowering_ = false;
};

}  // namespace eyepoint
