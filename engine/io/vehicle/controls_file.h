#pragma once

#include <filesystem>

#include "vehicles/vehicle.h"

namespace eyepoint {

struct TimedControls {
    double time_s = 0.0;
    Controls controls;
};

// In order of time. Throws InputError.
[[nodiscard]] std::vector<TimedControls> read_controls(const std::filesystem::path& path, VehicleKind kind);

}  // namespace eyepoint
