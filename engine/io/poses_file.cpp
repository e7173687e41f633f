#include "io/poses_file.h"

#include <array>

#include "io/table.h"

namespace eyepoint {

std::vector<TimedPose> read_poses(const std::filesystem::path& path) {
    constexpr double latest_s = 86'400.0;
    constexpr std::array<std::string_view, 9> names{"time_s",   "east_m",          "north_m",
                                                    "up_m",     "heading_deg",     "pitch_deg",
                                                    "roll_deg", "sun_azimuth_deg", "sun_elevation_deg"};
    const Table table{path, names};
    for (const std::string_view name : std::span{names}.first(4))
        if (!table.has(name)) throw InputError{table.header(), fmt::format("the header needs {}", name)};
    // An angle that is left out is 0, so one under another name, or a quaternion, must not pass unseen.
    if (!table.has("heading_deg") || !table.has("pitch_deg") || !table.has("roll_deg"))
        table.refuse_other_numbers();
    if (table.has(names[7]) != table.has(names[8]))
        throw InputError{table.header(),
                         "the header needs both sun_azimuth_deg and sun_elevation_deg, or neither"};
    if (table.rows() == 0) throw InputError{table.header(), "there are no poses"};
    std::vector<TimedPose> poses;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const auto within = [&](std::size_t column, double most) {
            return table.number(row, names.at(column), -most, most);
        };
        TimedPose pose{table.number(row, "time_s", poses.empty() ? 0.0 : poses.back().time_s, latest_s),
                       {{within(1, world_limit_m), within(2, world_limit_m), within(3, world_limit_m)},
                        to_rotation({within(4, 3600.0), within(5, 3600.0), within(6, 3600.0)})}};
        if (table.has(names[7])) pose.sun = {within(7, 360.0), within(8, 90.0)};
        poses.push_back(pose);
    }
    return poses;
}

TimedPose pose_at(std::span<const TimedPose> poses, double time_s) {
    const auto next = std::ranges::upper_bound(poses, time_s, {}, &TimedPose::time_s);
    if (next == poses.begin()) return poses.front();
    const TimedPose& last = next[-1];
    if (next == poses.end()) return last;
    const double share = (time_s - last.time_s) / (next->time_s - last.time_s);
    return {time_s, pose_between(last.eye, next->eye, share), last.sun};
}

}  // namespace eyepoint
