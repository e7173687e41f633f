#include "app/commands/sequence.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <bit>
#include <utility>

#include "app/cli/idle_options.h"
#include "app/cli/poses_argument.h"
#include "app/cli/progress.h"
#include "app/cli/standard_output.h"
#include "app/cli/warning.h"
#include "app/commands/frame_folder.h"
#include "core/text.h"
#include "sim/camera.h"
#include "sim/offscreen_renderer.h"

namespace eyepoint {
namespace {

constexpr double most_frames = 1e6;

// From the first frame up to the end. Each shard is one run of frames, so that its tiles serve many.
ivec2 frames_of_shard(const std::string& text, std::size_t frames) {
    const std::vector<std::string_view> parts = split(text, '/');
    if (parts.size() != 2)
        throw InputError{{"--shard"}, fmt::format("expected K/N, found {}", in_quotes(text))};
    const std::int64_t shards = parse_count("--shard", parts[1], 1, 1'000'000);
    const std::int64_t shard = parse_count("--shard", parts[0], 1, static_cast<int>(shards));
    return glm::i64vec2{shard - 1, shard} * static_cast<std::int64_t>(frames) / shards;
}

std::vector<double> even_times_s(double from_s, double to_s, double fps) {
    if ((to_s - from_s) * fps >= most_frames)
        throw InputError{{"--fps"}, fmt::format("makes over {:.0f} frames", most_frames)};
    std::vector<double> times_s(static_cast<std::size_t>((to_s - from_s) * fps + 1e-6) + 1);
    for (double frame = 0.0; double& time_s : times_s) time_s = from_s + frame++ / fps;
    return times_s;
}

// The chase view lags, so all of its poses are worked out, whichever are to be drawn.
std::vector<TimedPose> poses_of(const SequenceOptions& options, Simulator& simulator, CameraMode mode) {
    const double fps = parse_within("--fps", options.fps.value_or("30"), 0.001, 240.0);
    std::vector<TimedPose> poses;
    if (options.poses) {
        std::vector<TimedPose> rows = load_poses(*options.poses, options.pose_axes, simulator.scene());
        if (static_cast<double>(rows.size()) > most_frames && !options.fps)
            throw InputError{{*options.poses},
                             fmt::format("it has over {:.0f} poses; thin them with --fps", most_frames)};
        if (!options.fps) return rows;
        for (const double time_s : even_times_s(rows.front().time_s, rows.back().time_s, fps))
            poses.emplace_back(pose_at(rows, time_s)).time_s = time_s;
        return poses;
    }
    Camera camera{simulator};
    camera.set_mode(mode, simulator);
    for (const double time_s :
         even_times_s(0.0, static_cast<double>(simulator.recording()->last_step()) * step_s, fps)) {
        simulator.seek(steps_in(time_s));
        camera.follow(simulator, 1.0 / fps);
        poses.push_back({simulator.time_s(), camera.eye()});
    }
    return poses;
}

nlohmann::ordered_json camera_of(const View& view) {
    const Field field = view.field();
    const dvec2 focal_px = dvec2{view.size_px} / (field.high - field.low);
    const Attitude look = to_attitude(view.eye.rotation);
    const dvec3& eye_m = view.eye.position_m;
    const glm::dmat3 axes = glm::mat3_cast(view.eye.rotation);
    nlohmann::ordered_json camera{{"size_px", {view.size_px.x, view.size_px.y}},
                                  {"focal_px", {focal_px.x, focal_px.y}},
                                  {"centre_px", {-field.low.x * focal_px.x, field.high.y * focal_px.y}},
                                  {"east_m", eye_m.x},
                                  {"north_m", eye_m.y},
                                  {"up_m", eye_m.z},
                                  {"heading_deg", look.heading_deg},
                                  {"pitch_deg", look.pitch_deg},
                                  {"roll_deg", look.roll_deg}};
    for (int row = 0; row < 3; ++row)
        camera["world_from_camera"].push_back({axes[0][row], -axes[2][row], axes[1][row], eye_m[row]});
    return camera;
}

// It holds all that the pictures depend on, so a frame that has the same one need not be drawn again.
nlohmann::ordered_json camera_json(const Simulator& simulator, const Display& display, const TimedPose& pose,
                                   const Pipeline* pipeline, const std::string& flight) {
    const Environment& now = simulator.environment();
    nlohmann::ordered_json camera{
        {"time_s", pose.time_s},
        {"convention",
         "The camera's x is right, y down and z along the optical axis. The world's are east, north and up. "
         "Pixel centres are at halves. "
         "A point that is d from the eye on the level is drawn curvature_per_m * d^2 / 2 lower than it is."},
        {"curvature_per_m", simulator.curvature().per_m},
        {"sun_azimuth_deg", now.sun.azimuth_deg},
        {"sun_elevation_deg", now.sun.elevation_deg},
        {"scene_identity", simulator.scene().identity},
        {"pipeline", pipeline != nullptr ? pipeline->name : "gl"},
        {"eyepoint", EYEPOINT_VERSION}};
    if (!simulator.scene().credit.empty()) camera["credit"] = simulator.scene().credit;
    if (!flight.empty()) camera["recording_identity"] = flight;
    if (const double clock_s = simulator.sun_clock().reading_s(); clock_s != 0.0)
        camera["sun_clock_s"] = clock_s;
    if (pose.epoch_s != 0.0) camera["stamp_s"] = pose.epoch_s + pose.time_s;
    for (std::size_t row = 0; row < feature_table.size(); ++row)
        if (const Feature& feature = feature_table[row];
            now.settings.value(FeatureKey{row}) != feature.default_value &&
            feature.name != "object_processors")
            camera["features"][std::string{feature.name}] =
                feature.text_of(now.settings.value(FeatureKey{row}));
    for (const View& view : display.views(pose.eye)) camera["channels"].push_back(camera_of(view));
    return camera;
}

std::string identity_of(const Recording& recording) {
    Seed digest;
    for (std::size_t i = 0; i < recording.vehicles(); ++i)
        for (const double value : recording.of_vehicle(i).values)
            digest = digest.with(std::bit_cast<std::int64_t>(value));
    return fmt::format("{:016x}", digest.bits());
}

void pipe_frame(const Image<Rgba8>& colour) {
    std::string bytes = fmt::format("P6\n{} {}\n255\n", colour.width(), colour.height());
    for (const Rgba8& pixel : colour.values()) bytes.append(reinterpret_cast<const char*>(&pixel), 3);
    flush_standard_output(bytes);
}

struct StereoEye {
    std::string_view name;
    double right_m;

    [[nodiscard]] std::string stem_of_frame(int number) const {
        return fmt::format("{:06}_{}", number, name);
    }
};

std::vector<StereoEye> eyes_of(const SequenceOptions& options) {
    std::vector<StereoEye> eyes{{"", 0.0}};
    if (options.stereo)
        eyes.push_back({"right_", parse_within("--stereo", *options.stereo, 0.001, 10'000.0)});
    if (options.stereo && !options.out_dir)
        warn_of_idle_option("--stereo", "on --pipe, which takes the left eye alone");
    return eyes;
}

FrameFolder open_frame_folder(const std::string& path, ivec2 frames, std::size_t all_frames,
                              std::span<const StereoEye> eyes) {
    FrameFolder folder{path, frames, all_frames};
    for (int number = frames[0]; number < frames[1]; ++number)
        for (const StereoEye& eye : eyes) folder.refuse_to_replace_inputs(eye.stem_of_frame(number));
    if (folder.surplus_frames() > 0)
        warn("{}: frames from {:06} on are those of an earlier run, and are left as they are", path,
             all_frames);
    return folder;
}

}  // namespace

void name_what_was_left_out(const OffscreenRenderer& renderer, const Pipeline* pipeline) {
    if (!renderer.left_out().empty())
        fmt::print(stderr, "eyepoint: the {} pipeline left out: {}\n", pipeline->name,
                   fmt::join(renderer.left_out(), "; "));
}

void render_sequence(const SequenceOptions& options, const std::optional<Sun>& sun, Simulator& simulator,
                     const Display& display, const OffscreenOptions& drawing, LinearLight linear) {
    if (!options.out_dir && !options.pipe)
        throw InputError{{"render"}, "a sequence needs --out-dir or --pipe"};
    constexpr std::array<std::string_view, 2> views{"cockpit", "chase"};
    const bool cockpit = parse_choice("--view", options.view.value_or("cockpit"), views) == 0;
    const SeenFrom from = cockpit && !options.poses ? SeenFrom::cockpit : SeenFrom::outside;
    const std::vector<StereoEye> eyes = eyes_of(options);
    const std::vector<TimedPose> poses =
        poses_of(options, simulator, cockpit ? CameraMode::cockpit : CameraMode::chase);
    const ivec2 frames = frames_of_shard(options.shard, poses.size());
    if (options.view && options.poses) warn_of_idle_option("--view", "with --poses, which place the eye");
    if (sun && poses.front().sun) warn_of_idle_option("--sun", "with poses that give the sun");
    if (poses.front().sun && !options.replay && std::exchange(simulator.environment().sun_rate, 0.0) != 0.0)
        warn_of_idle_option("the sun's rate", "with poses that give the sun");
    std::optional<FrameFolder> folder;
    if (options.out_dir) folder = open_frame_folder(*options.out_dir, frames, poses.size(), eyes);
    const std::string flight = simulator.recording() != nullptr ? identity_of(*simulator.recording()) : "";

    OffscreenRenderer renderer{drawing};
    Progress progress{"rendering"};
    for (int number = frames[0]; number < frames[1]; ++number) {
        const TimedPose& pose = poses[static_cast<std::size_t>(number)];
        if (simulator.recording() != nullptr) {
            simulator.seek(steps_in(pose.time_s));
            if (sun) simulator.environment().sun = *sun;
        } else {
            simulator.run_until(pose.time_s);
        }
        if (pose.sun) simulator.environment().sun = *pose.sun;
        for (const StereoEye& eye : eyes) {
            TimedPose seen = pose;
            seen.eye = pose.eye.apply(Pose{eye.right_m * right_axis});
            const std::string stem = eye.stem_of_frame(number);
            const nlohmann::ordered_json camera =
                camera_json(simulator, display, seen, drawing.pipeline, flight);
            const bool to_files = folder && !folder->holds(stem, camera, linear);
            const bool to_pipe = options.pipe && eye.right_m == 0.0;
            if (!to_files && !to_pipe) continue;
            const Pictures pictures = renderer.draw(display.frame_of(simulator, seen.eye, from),
                                                    to_files ? Outputs::all : Outputs::colour,
                                                    to_files ? linear : LinearLight::left_out);
            if (folder && to_files) folder->write(stem, pictures, camera);
            if (to_pipe) pipe_frame(pictures.colour);
        }
        progress.reach((number + 1.0 - frames[0]) / (frames[1] - frames[0]));
    }
    name_what_was_left_out(renderer, drawing.pipeline);
}

}  // namespace eyepoint
