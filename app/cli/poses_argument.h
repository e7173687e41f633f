// From --poses and --pose-axes to a path in a scene.
#pragma once

#include "io/geo/poses_file.h"
#include "io/scene/scene_file.h"

namespace eyepoint {

// It says on standard error how it read them, and warns of any under the ground. Throws InputError.
[[nodiscard]] std::vector<TimedPose> load_poses(const std::string& path,
                                                const std::optional<std::string>& axes, const Scene& scene);

}  // namespace eyepoint
