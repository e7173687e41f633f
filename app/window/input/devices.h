// The joysticks and gamepads that GLFW knows of, and the mouse as a stick.
#pragma once

#include "vehicles/control_mapping.h"

namespace eyepoint {

class WindowDevices final : public InputDevices {
public:
    static constexpr std::string_view mouse = "mouse";  // its axes are the pointer's place in the window

    [[nodiscard]] std::vector<DeviceState> poll() override;
};

}  // namespace eyepoint
