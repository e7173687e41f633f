#include "app/window/input/devices.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui.h>

#include <map>

namespace eyepoint {

std::vector<DeviceState> WindowDevices::poll() {
    std::vector<DeviceState> devices;
    std::map<std::string, int> alike;
    for (int slot = GLFW_JOYSTICK_1; slot <= GLFW_JOYSTICK_LAST; ++slot) {
        const char* name = glfwGetJoystickName(slot);
        if (name == nullptr) continue;
        const int number = ++alike[name];
        DeviceState& device =
            devices.emplace_back(DeviceState{number == 1 ? name : fmt::format("{} ({})", name, number)});
        if (GLFWgamepadstate pad{}; glfwGetGamepadState(slot, &pad) == GLFW_TRUE) {
            device.axes.assign(std::begin(pad.axes), std::end(pad.axes));
            device.buttons.assign(std::begin(pad.buttons), std::end(pad.buttons));
            device.gamepad = true;
            continue;
        }
        int count = 0;
        const float* axes = glfwGetJoystickAxes(slot, &count);
        device.axes.assign(axes, axes + count);
        const unsigned char* buttons = glfwGetJoystickButtons(slot, &count);
        device.buttons.assign(buttons, buttons + count);  // GLFW adds four for each hat
        glfwGetJoystickHats(slot, &count);
        device.hats = static_cast<std::size_t>(count);
    }

    // Over a panel it is no stick, so that reaching for a control neither moves the vehicle nor binds an
    // axis.
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsMousePosValid() && !io.WantCaptureMouse && !ImGui::IsAnyMouseDown()) {
        const vec2 from_middle =
            vec2{io.MousePos.x, io.MousePos.y} - 0.5f * vec2{io.DisplaySize.x, io.DisplaySize.y};
        const vec2 stick = glm::clamp(from_middle / (0.45f * io.DisplaySize.y + 1.0f), -1.0f, 1.0f);
        devices.push_back({std::string{mouse}, {stick.x, stick.y}});
    }
    return devices;
}

}  // namespace eyepoint
