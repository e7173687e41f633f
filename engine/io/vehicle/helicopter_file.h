// A helicopter's parameter file, as assets/vehicles/helicopter.toml is one.
#pragma once

#include <filesystem>

#include "vehicles/helicopter/helicopter_spec.h"

namespace eyepoint {

// What it leaves out is as on the A109. Throws InputError.
[[nodiscard]] HelicopterSpec read_helicopter_file(const std::filesystem::path& path);

}  // namespace eyepoint
