// The scene that a recording was made in.
#pragma once

#include "io/scene/scene_file.h"
#include "vehicles/recording.h"

namespace eyepoint {

[[nodiscard]] bool was_recorded_in(const Recording& recording, const Scene& scene);
// The name to load its scene by. A scene that has moved with the recording's file is found where it now is.
// Throws InputError if it is nowhere.
[[nodiscard]] std::string scene_of_recording(const Recording& recording, const std::filesystem::path& path);

}  // namespace eyepoint
