#include "io/geo/poses_file.h"

#include <array>

#include "core/text.h"
#include "io/geo/geodesy.h"
#include "io/geo/points_file.h"
#include "io/text/input_record.h"
#include "io/text/table.h"

namespace eyepoint {
namespace {

using ColumnList = std::vector<std::string_view>;

constexpr double latest_pose_s = 86'400.0;
constexpr double kitti_camera_height_m = 1.65;
constexpr double kitti_frame_s = 0.1;

const ColumnList angle_columns{"heading_deg", "pitch_deg", "roll_deg"};
const ColumnList quaternion_columns{"qw", "qx", "qy", "qz"};
const ColumnList tum_columns{"time_s", "east_m", "north_m", "up_m", "qx", "qy", "qz", "qw"};
const ColumnList kitti_columns{"r11", "r12",     "r13", "east_m", "r21", "r22",
                               "r23", "north_m", "r31", "r32",    "r33", "up_m"};

// Eyepoint's right, forward and up, in the file's axes; and those in words.
std::pair<glm::dmat3, std::string_view> body_axes_in(PoseAxes axes) {
    constexpr dvec3 x{1.0, 0.0, 0.0};
    constexpr dvec3 y{0.0, 1.0, 0.0};
    constexpr dvec3 z{0.0, 0.0, 1.0};
    switch (axes) {
        case PoseAxes::flu: return {{-y, x, z}, "x forward, y left, z up"};
        case PoseAxes::frd: return {{y, x, -z}, "x forward, y right, z down"};
        case PoseAxes::rfu: return {{x, y, z}, "x right, y forward, z up"};
        case PoseAxes::euroc: return {{y, z, x}, "x up, y right, z forward"};
        default: return {{x, z, -y}, "x right, y down, z forward"};
    }
}

Table pose_table(const std::filesystem::path& path) {
    ColumnList names{"time_s",        "east_m",          "north_m",           "up_m",   "latitude_deg",
                     "longitude_deg", "sun_azimuth_deg", "sun_elevation_deg", "yaw_deg"};
    for (const ColumnList* more : {&angle_columns, &quaternion_columns, &kitti_columns})
        std::ranges::copy_if(*more, std::back_inserter(names),
                             [](std::string_view name) { return !name.ends_with("_m"); });
    return {path, names, std::array<Table::Layout, 2>{tum_columns, kitti_columns}};
}

class PoseReader {
public:
    PoseReader(const std::filesystem::path& path, const PoseFrame& frame)
        : path_{path}, frame_{frame}, table_{pose_table(path)} {}

    PosePath read() {
        check_header();
        const std::vector<Place> places = places_in(table_, frame_.body, frame_.origin);
        poses_.resize(places.size());
        for (std::size_t row = 0; row < poses_.size(); ++row)
            poses_[row].eye = {{places[row], table_.number(row, "up_m", -world_limit_m, world_limit_m)},
                               by_angles_ ? angles_in(row) : rotation_in(row)};
        const std::string convention = by_angles_ ? "" : turn_to_our_axes();
        if (places_are_on_globe(table_)) turn_from_true_north();
        table_.has("time_s") ? read_times(table_) : read_kitti_times();
        read_suns();
        table_.warn_of_unused_columns();
        return {std::move(poses_), convention};
    }

private:
    [[nodiscard]] std::ptrdiff_t count_of(const ColumnList& names) const {
        return std::ranges::count_if(names, [&](std::string_view name) { return table_.has(name); });
    }

    void check_header() {
        by_matrix_ = count_of(kitti_columns) == std::ssize(kitti_columns);
        by_angles_ = count_of(angle_columns) == 3 || (!by_matrix_ && count_of(quaternion_columns) == 0);
        const auto need = [&](bool there, std::string_view what) {
            if (!there) throw InputError{table_.header(), fmt::format("the header needs {}", what)};
        };
        need(table_.has("time_s") || by_matrix_, "time_s");
        static_cast<void>(places_are_on_globe(table_));
        need(table_.has("up_m"), "up_m");
        need(by_angles_ || by_matrix_ || count_of(quaternion_columns) == 4,
             "all of qw, qx, qy and qz, or none");
        if (by_angles_ && !table_.has("heading_deg") && table_.has("yaw_deg"))
            throw InputError{
                table_.header(),
                "yaw is counted in more than one way; give heading_deg, which runs clockwise from north"};
        // An angle that is left out is 0, so one under another name must not pass unseen.
        if (by_angles_ && count_of(angle_columns) < 3) table_.refuse_other_numbers();
        need(table_.has("sun_azimuth_deg") == table_.has("sun_elevation_deg"),
             "both sun_azimuth_deg and sun_elevation_deg, or neither");
        if (table_.rows() == 0) throw InputError{table_.header(), "there are no poses"};
        if (by_angles_) warn_if_like_radians(angle_columns);
        warn_if_like_radians({"sun_azimuth_deg", "sun_elevation_deg"});
        if (by_angles_ && frame_.axes)
            note_warning({path_}, "--pose-axes has no effect on heading, pitch and roll");
    }

    void warn_if_like_radians(const ColumnList& names) const {
        double largest = 0.0;
        for (const std::string_view name : names)
            for (std::size_t row = 0; table_.naming(name) == Naming::without_unit && row < table_.rows();
                 ++row)
                largest = std::max(
                    largest, std::abs(table_.optional_number(row, name, -infinity, infinity).value_or(0.0)));
        if (largest > 0.0 && largest <= 2.0 * pi)
            note_warning(table_.header(),
                         "its angles name no unit, and are read as degrees; if they are radians, end their "
                         "headings in _rad");
    }

    [[nodiscard]] glm::dquat angles_in(std::size_t row) const {
        const auto angle_deg = [&](std::size_t i) {
            return table_.number_or_zero(row, angle_columns[i], -3600.0, 3600.0);
        };
        return to_rotation({angle_deg(0), angle_deg(1), angle_deg(2)});
    }

    // From the file's camera axes to the world's.
    [[nodiscard]] glm::dquat rotation_in(std::size_t row) const {
        constexpr double rounding = 0.02;  // of figures that were printed to two decimals
        const auto part = [&](std::string_view name) { return table_.number(row, name, -1e9, 1e9); };
        if (!by_matrix_) {
            const glm::dquat turn{part("qw"), part("qx"), part("qy"), part("qz")};
            if (std::abs(glm::length(turn) - 1.0) > rounding)
                throw InputError{
                    table_.source(row),
                    fmt::format("the quaternion's length is {:.4g}, and must be 1", glm::length(turn))};
            return glm::normalize(turn);
        }
        glm::dmat3 turn{1.0};
        for (int i = 0; i < 9; ++i)
            turn[i % 3][i / 3] = part(kitti_columns[static_cast<std::size_t>(i + i / 3)]);
        const glm::dquat nearest = glm::normalize(glm::quat_cast(turn));
        const glm::dmat3 error = glm::mat3_cast(nearest) - turn;
        if (!(glm::length(error[0]) + glm::length(error[1]) + glm::length(error[2]) <= 3.0 * rounding))
            throw InputError{table_.source(row),
                             "the matrix holds no rotation; expected the 12 numbers of [R | t], row by row"};
        return nearest;
    }

    // Returns the convention.
    std::string turn_to_our_axes() {
        const PoseAxes axes = frame_.axes.value_or(PoseAxes::optical);
        const auto [to_file, words] = body_axes_in(axes);
        const glm::dquat ours = glm::quat_cast(to_file);
        // Odometry takes its first camera for the world. Read as ours, that would look straight up.
        const Pose first = poses_.front().eye;
        const bool at_zero = glm::length(first.position_m) < 1e-3;
        const bool relative = axes == PoseAxes::optical && std::abs(first.rotation.w) > 1.0 - 1e-6 &&
                              (at_zero || by_matrix_) && !places_are_on_globe(table_);
        const double lift_m = at_zero ? frame_.ground_m + kitti_camera_height_m : 0.0;
        double sideways = 0.0;
        for (TimedPose& pose : poses_) {
            if (relative) pose.eye = Pose{lift_m * up_axis, glm::conjugate(ours)}.apply(pose.eye);
            pose.eye.rotation *= ours;
            sideways +=
                std::abs((pose.eye.rotation * right_axis).z) > 0.7 || (pose.eye.rotation * up_axis).z < -0.7
                    ? 1.0
                    : 0.0;
        }
        if (sideways > 0.5 * static_cast<double>(poses_.size()))
            note_warning(
                {path_},
                "the camera is mostly on its side or upside down; if that is wrong, give --pose-axes");
        return fmt::format(
            "{} turns the camera's axes ({}) into {}",
            by_matrix_            ? "each matrix, as in KITTI,"
            : table_.has_header() ? "each quaternion"
                                  : "each quaternion, with w last as in TUM,",
            words,
            !relative ? "east, north and up"
            : at_zero ? fmt::format("the first camera's, which looks north from {} m above the origin",
                                    kitti_camera_height_m)
                      : "east, down and north");
    }

    void turn_from_true_north() {
        const MapProjection map{frame_.body, frame_.origin};
        for (TimedPose& pose : poses_)
            pose.eye.rotation = to_rotation({map.north_deg_at(map.lat_lon_of(Place{pose.eye.position_m}))}) *
                                pose.eye.rotation;
    }

    void read_times(const Table& times) {
        const double first = times.number(0, "time_s", -infinity, infinity);
        // Unix times since 1973 are over 1e8 s, and show by their size if they count finer parts.
        double per_s = 1.0;
        while (first / per_s > 1e11 && per_s < 1e9) per_s *= 1e3;
        const double zero = first < 0.0 || first > latest_pose_s ? first : 0.0;
        for (std::size_t row = 0; row < poses_.size(); ++row) {
            const double time_s = (times.number(row, "time_s", -infinity, infinity) - zero) / per_s;
            // A Unix time in a double is good to a quarter of a microsecond.
            poses_[row].time_s = zero == 0.0 ? time_s : std::round(1e6 * time_s) / 1e6;
            poses_[row].epoch_s = zero / per_s;
            if (row > 0 && poses_[row].time_s < poses_[row - 1].time_s)
                throw InputError{times.source(row), fmt::format("time_s goes back from {} to {}",
                                                                poses_[row - 1].time_s, poses_[row].time_s)};
            if (time_s > latest_pose_s)
                throw InputError{
                    times.source(row),
                    fmt::format("time_s is {} s into the path, which may last {} s", time_s, latest_pose_s)};
        }
    }

    void read_kitti_times() {
        const std::filesystem::path beside = path_.parent_path() / "times.txt";
        if (std::error_code ignored; !exists(beside, ignored)) {
            for (double frame = 0.0; TimedPose & pose : poses_) pose.time_s = kitti_frame_s * frame++;
            return;
        }
        constexpr std::array<std::string_view, 1> names{"time_s"};
        const Table times{beside, names, std::array<Table::Layout, 1>{names}};
        if (times.rows() != poses_.size())
            throw InputError{{beside},
                             fmt::format("it has {} times, and {} has {} poses", times.rows(), path_.string(),
                                         poses_.size())};
        read_times(times);
    }

    // The sun stays where it was last put.
    void read_suns() {
        std::optional<Sun> sun;
        for (std::size_t row = 0; row < poses_.size(); ++row) {
            if (table_.optional_number(row, "sun_azimuth_deg", -360.0, 360.0) ||
                table_.optional_number(row, "sun_elevation_deg", -90.0, 90.0))
                sun = {table_.number(row, "sun_azimuth_deg", -360.0, 360.0),
                       table_.number(row, "sun_elevation_deg", -90.0, 90.0)};
            poses_[row].sun = sun;
        }
    }

    const std::filesystem::path& path_;
    const PoseFrame& frame_;
    Table table_;
    bool by_angles_ = true;
    bool by_matrix_ = false;
    std::vector<TimedPose> poses_;
};

}  // namespace

PosePath read_pose_path(const std::filesystem::path& path, const PoseFrame& frame) {
    return PoseReader{path, frame}.read();
}

std::vector<TimedPose> read_poses(const std::filesystem::path& path) {
    return read_pose_path(path, {}).poses;
}

TimedPose pose_at(std::span<const TimedPose> poses, double time_s) {
    const auto next = std::ranges::upper_bound(poses, time_s, {}, &TimedPose::time_s);
    if (next == poses.begin()) return poses.front();
    const TimedPose& last = next[-1];
    if (next == poses.end()) return last;
    const double share = (time_s - last.time_s) / (next->time_s - last.time_s);
    return {time_s, pose_between(last.eye, next->eye, share), last.sun, last.epoch_s};
}

}  // namespace eyepoint
