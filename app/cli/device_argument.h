#pragma once

#include <optional>
#include <string>

#include "render/gl/devices.h"

namespace eyepoint {

// From the text of --device. Throws InputError.
[[nodiscard]] DeviceChoice parse_device(const std::optional<std::string>& text);

}  // namespace eyepoint
