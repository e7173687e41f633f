// Keys, buttons and hats as a pilot's or a driver's controls.
#pragma once

#include "app/window/window.h"
#include "vehicles/control_mapping.h"

namespace eyepoint {

// What the user asks for in one frame, by whatever is bound to it.
class Asked {
public:
    Asked() = default;  // nothing
    Asked(const Window& window, const ControlMapping& mapping);

    [[nodiscard]] bool pressed(Action action) const { return pressed_[static_cast<std::size_t>(action)]; }
    [[nodiscard]] bool held(Action action) const { return held_[static_cast<std::size_t>(action)]; }
    // -1, 0 or 1.
    [[nodiscard]] double axis(Action less, Action more) const {
        return (held(more) ? 1.0 : 0.0) - (held(less) ? 1.0 : 0.0);
    }

private:
    std::bitset<action_table.size()> pressed_;
    std::bitset<action_table.size()> held_;
};

// Each is -1, 0 or 1.
struct KeyAxes {
    double forward = 0.0;
    double turn = 0.0;
    double slide = 0.0;
    double climb = 0.0;
    dvec2 trim{0.0};  // right and forward

    [[nodiscard]] static KeyAxes of(const Asked& asked);
    [[nodiscard]] bool moves() const { return forward != 0.0 || turn != 0.0 || slide != 0.0 || climb != 0.0; }
    // For each of control_axes.
    [[nodiscard]] std::array<bool, control_axes.size()> held() const {
        return {climb != 0.0,   forward != 0.0,      slide != 0.0, turn != 0.0,
                forward != 0.0, turn + slide != 0.0, climb != 0.0};
    }
};

}  // namespace eyepoint
