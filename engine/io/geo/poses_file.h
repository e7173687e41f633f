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
    double epoch_s = 0.0;  // what the file's clock read when time_s was 0, if it gives Unix times
};

// The camera's x, y and z, as a file's quaternions or matrices take them.
enum class PoseAxes {
    optical,  // right, down, forward, as in OpenCV, TUM and KITTI
    flu,      // forward, left, up, as in ROS
    frd,      // forward, right, down, as in aircraft
    rfu,      // right, forward, up, as in Eyepoint
    euroc,    // up, right, forward, as EuRoC's inertial unit is mounted
};
inline constexpr std::array<std::string_view, 5> pose_axes_names{"optical", "flu", "frd", "rfu", "euroc"};

// What poses are given against.
struct PoseFrame {
    Body body = Body::earth;
    LatLon origin;
    double ground_m = 0.0;  // at the origin
    std::optional<PoseAxes> axes;
};

struct PosePath {
    std::vector<TimedPose> poses;  // there is at least one, and times never fall
    std::string convention;        // how they were read, in words, unless the file's own headings say it all
};

// From a table, or a TUM, KITTI or EuRoC file. Each throws InputError.
[[nodiscard]] PosePath read_pose_path(const std::filesystem::path& path, const PoseFrame& frame);
[[nodiscard]] std::vector<TimedPose> read_poses(const std::filesystem::path& path);

// Between the two around this time. The sun is that of the earlier.
[[nodiscard]] TimedPose pose_at(std::span<const TimedPose> poses, double time_s);

}  // namespace eyepoint
