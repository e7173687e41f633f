// A rover's parameter file, as assets/vehicles/rover.toml is one.
#pragma once

#include <filesystem>

#include "vehicles/rover/rover_spec.h"

namespace eyepoint {

// What it leaves out is as on the Apollo rover. Throws InputError.
[[nodiscard]] RoverSpec read_rover_file(const std::filesystem::path& path);

}  // namespace eyepoint
