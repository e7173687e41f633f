// A path for the eye, from a table.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "core/body.h"
#include "core/frames.h"

namespace eyepoint {

struct TimedPose {
    double time_s = 0.0;
    Pose eye;
    std::optional<Sun> sun;
};

// There is at least one, and times never fall. Throws InputError.
[[nodiscard]] std::vector<TimedPose> read_poses(const std::filesystem::path& path);

// Between the two around this time. The sun is that of the earlier.
[[nodiscard]] TimedPose pose_at(std::span<const TimedPose> poses, double time_s);

}  // namespace eyepoint
