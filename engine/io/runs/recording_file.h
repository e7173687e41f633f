// Reads recordings. docs/tasks.md gives the format.
#pragma once

#include <filesystem>
#include <fstream>

#include "io/scene/scene_file.h"
#include "vehicles/recording.h"

namespace eyepoint {

// Throws InputError.
[[nodiscard]] Recording read_recording(const std::filesystem::path& path);
[[nodiscard]] Recording parse_recording(std::string_view text, const std::string& name);

}  // namespace eyepoint
