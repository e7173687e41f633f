#include "app/commands/sequence.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/artist.h"
#include "app/camera.h"
#include "app/progress.h"
#include "core/text.h"
#include "io/image_files.h"
#include "io/output_file.h"
#include "io/poses_file.h"
#include "io/text_file.h"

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
std::vector<TimedPose> poses_of(const SequenceOptions& options, Simulation& simulation, CameraMode mode) {
    const double fps = parse_within("--fps", options.fps.value_or("30"), 0.001, 240.0);
    std::vector<TimedPose> poses;
    if (options.poses) {
        std::vector<TimedPose> rows = read_poses(*options.poses);
        if (!options.fps) return rows;
        for (const double time_s : even_times_s(rows.front().time_s, rows.back().time_s, fps))
            poses.emplace_back(pose_at(rows, time_s)).time_s = time_s;
        return poses;
    }
    Camera camera{simulation};
    camera.set_mode(mode, simulation);
    for (const double time_s :
         even_times_s(0.0, static_cast<double>(simulation.replay()->recording().last_step()) * step_s, fps)) {
        simulation.seek(steps_in(time_s));
        camera.follow(simulation, 1.0 / fps);
        poses.push_back({simulation.time_s(), camera.eye()});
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
std::string camera_json(const Simulation& simulation, const Cameraman& cameraman, const TimedPose& pose,
                        const Pipeline* pipeline) {
    const Scene& scene = simulation.scene;
    nlohmann::ordered_json camera{
        {"time_s", pose.time_s},
        {"convention",
         "The camera's x is right, y down and z along the optical axis. The world's are east, north and up. "
         "Pixel centres are at halves. "
         "A point that is d from the eye on the level is drawn curvature_per_m * d^2 / 2 lower than it is."},
        {"curvature_per_m", scene.curvature().per_m},
        {"sun_azimuth_deg", scene.sun.azimuth_deg},
        {"sun_elevation_deg", scene.sun.elevation_deg},
        {"scene_identity", scene.identity},
        {"pipeline", pipeline != nullptr ? pipeline->name : "gl"}};
    for (std::size_t row = 0; row < feature_table.size(); ++row)
        if (const Feature& feature = feature_table[row];
            scene.settings.value(FeatureKey{row}) != feature.default_value &&
            feature.name != "object_processors")
            camera["features"][std::string{feature.name}] =
                feature.text_of(scene.settings.value(FeatureKey{row}));
    const std::vector<View> views = cameraman.views(pose.eye);
    for (const View& view : cameraman.alone > 0
                                ? std::span{views}.subspan(static_cast<std::size_t>(cameraman.alone - 1), 1)
                                : std::span{views})
        camera["channels"].push_back(camera_of(view));
    return camera.dump(2) + '\n';
}

bool is_done(const std::string& stem, const std::string& camera) {
    std::error_code ignored;
    for (const char* name : {"color.png", "depth.tif", "labels.png", "camera.json"})
        if (!std::filesystem::is_regular_file(stem + name, ignored)) return false;
    return std::filesystem::file_size(stem + "camera.json", ignored) == camera.size() &&
           read_file(stem + "camera.json", camera.size()) == camera;
}

// The camera's file goes last, and marks the frame as done.
void write_frame(const std::string& stem, const Pictures& pictures, const std::string& camera) {
    std::error_code ignored;
    std::filesystem::remove(stem + "camera.json", ignored);
    for (const auto& [name, bytes] : {std::pair{"color.png", encode_png(pictures.colour)},
                                      {"depth.tif", encode_tiff(pictures.depth_m)},
                                      {"labels.png", encode_png(pictures.labels)},
                                      {"camera.json", camera}}) {
        OutputFile file{stem + name};
        file.write(bytes);
        file.commit();
    }
}

void pipe_frame(const Image<Rgba8>& colour) {
    std::string bytes = fmt::format("P6\n{} {}\n255\n", colour.width(), colour.height());
    for (const Rgba8& pixel : colour.values()) bytes.append(reinterpret_cast<const char*>(&pixel), 3);
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size())
        throw std::runtime_error{"standard output: writing failed"};
}

}  // namespace

void render_sequence(const SequenceOptions& options, Simulation& simulation, Cameraman& cameraman,
                     const Pipeline* pipeline, const DeviceChoice& device) {
    if (!options.out_dir && !options.pipe)
        throw InputError{{"render"}, "a sequence needs --out-dir or --pipe"};
    const std::string view = lowercase(options.view);
    if (view != "cockpit" && view != "chase")
        throw InputError{{"--view"},
                         fmt::format("expected cockpit or chase, found {}", in_quotes(options.view))};
    const SeenFrom from = view == "cockpit" && !options.poses ? SeenFrom::cockpit : SeenFrom::outside;
    std::vector<std::pair<std::string_view, double>> eyes{{"", 0.0}};
    if (options.stereo)
        eyes.emplace_back("right_", parse_within("--stereo", *options.stereo, 0.001, 10'000.0));
    const std::vector<TimedPose> poses =
        poses_of(options, simulation, view == "cockpit" ? CameraMode::cockpit : CameraMode::chase);
    const ivec2 frames = frames_of_shard(options.shard, poses.size());
    std::error_code error;
    if (options.out_dir) std::filesystem::create_directories(*options.out_dir, error);
    if (error) throw InputError{{*options.out_dir}, "cannot make this folder: " + error.message()};

    Artist artist{pipeline, device};
    Progress progress{"rendering"};
    for (int number = frames[0]; number < frames[1]; ++number) {
        const TimedPose& pose = poses[static_cast<std::size_t>(number)];
        if (simulation.replay() != nullptr)
            simulation.seek(steps_in(pose.time_s));
        else
            run_until(simulation, pose.time_s);
        simulation.scene.sun = pose.sun.value_or(simulation.scene.sun);
        for (const auto& [name, right_m] : eyes) {
            const TimedPose eye{pose.time_s, pose.eye.apply(Pose{right_m * right_axis})};
            const std::string stem = fmt::format("{}/{:06}_{}", options.out_dir.value_or(""), number, name);
            const std::string camera = camera_json(simulation, cameraman, eye, pipeline);
            const bool to_files = options.out_dir && !is_done(stem, camera);
            const bool to_pipe = options.pipe && right_m == 0.0;
            if (!to_files && !to_pipe) continue;
            const Pictures pictures = artist.draw(cameraman.frame_of(simulation, eye.eye, from), to_files);
            if (to_files) write_frame(stem, pictures, camera);
            if (to_pipe) pipe_frame(pictures.colour);
        }
        progress.reach((number + 1.0 - frames[0]) / (frames[1] - frames[0]));
    }
    artist.name_what_was_left_out();
}

}  // namespace eyepoint
