// What a helicopter's controls set.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

struct BladePitch {
    double collective_deg = 4.0;  // at the root
    dvec2 cyclic_deg{0.0};        // tilts the disc right and forward
    double tail_deg = 9.0;

    // Straight from the controls, through their whole travel.
    [[nodiscard]] static BladePitch of(const Controls& controls) {
        return {glm::mix(4.0, 21.0, controls.collective),
                {10.0 * controls.cyclic_right, 12.0 * controls.cyclic_forward},
                15.0 * (1.0 - controls.pedal)};
    }
    // The nearest that they can give.
    [[nodiscard]] Controls controls() const {
        const dvec3 sticks =
            glm::clamp(dvec3{cyclic_deg.y / 12.0, cyclic_deg.x / 10.0, 1.0 - tail_deg / 15.0}, -1.0, 1.0);
        return {saturate((collective_deg - 4.0) / 17.0), sticks[0], sticks[1], sticks[2]};
    }
};

}  // namespace eyepoint
