// What can draw with no display: each GPU, and Mesa's software renderer. context.h opens them.
#pragma once

#include <string>
#include <variant>
#include <vector>

namespace eyepoint {

enum class DeviceKind { gpu, software };

struct Device {
    int number = 0;  // in EGL's own order
    DeviceKind kind = DeviceKind::gpu;
    std::string file;        // such as /dev/dri/renderD128; may be empty
    void* handle = nullptr;  // null where EGL cannot list devices, and chooses for itself

    // Such as "device 0 (/dev/dri/renderD128)".
    [[nodiscard]] std::string name() const;
};

[[nodiscard]] std::vector<Device> list_devices();

struct AnyDevice {};
struct DeviceNumber {
    int value = 0;
};
using DeviceChoice = std::variant<AnyDevice, DeviceKind, DeviceNumber>;

// Those that suit the choice, best first. GPUs lead, unless Mesa's LIBGL_ALWAYS_SOFTWARE is set.
[[nodiscard]] std::vector<Device> devices_to_try(const DeviceChoice& choice);

}  // namespace eyepoint
