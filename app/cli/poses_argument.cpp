#include "app/cli/poses_argument.h"

#include "app/cli/arguments.h"
#include "app/cli/warning.h"

namespace eyepoint {
namespace {

void warn_of_buried_poses(const std::string& path, std::span<const TimedPose> poses, const Terrain& terrain) {
    const auto depth_m = [&](const TimedPose& pose) {
        return terrain.height_m(Place{pose.eye.position_m}) - pose.eye.position_m.z;
    };
    const auto is_buried = [&](const TimedPose& pose) { return depth_m(pose) > 0.0; };
    const auto first = std::ranges::find_if(poses, is_buried);
    if (first == poses.end()) return;
    warn(
        "{}: the eye is {:.{}f} m under the ground at {} s, and underground in {} of {} poses; up_m is above "
        "the datum, and the ground there is at {:.2f} m",
        path, depth_m(*first), depth_m(*first) < 10.0 ? 2 : 0, first->time_s,
        std::count_if(first, poses.end(), is_buried), poses.size(),
        first->eye.position_m.z + depth_m(*first));
}

}  // namespace

std::vector<TimedPose> load_poses(const std::string& path, const std::optional<std::string>& axes,
                                  const Scene& scene) {
    const Terrain& terrain = scene.world->terrain();
    PoseFrame frame{scene.world->body(), scene.origin, terrain.height_m(Place{0.0})};
    if (axes) frame.axes = static_cast<PoseAxes>(parse_choice("--pose-axes", *axes, pose_axes_names));
    PosePath read = read_pose_path(path, frame);
    if (!read.convention.empty()) fmt::print(stderr, "eyepoint: {}: {}\n", path, read.convention);
    warn_of_buried_poses(path, read.poses, terrain);
    return std::move(read.poses);
}

}  // namespace eyepoint
