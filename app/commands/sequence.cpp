#include "app/commands/sequence.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <bit>
#include <future>
#include <utility>

#include "app/cli/arguments.h"
#include "app/cli/idle_options.h"
#include "app/cli/poses_argument.h"
#include "app/cli/progress.h"
#include "app/cli/standard_output.h"
#include "app/cli/warning.h"
#include "app/commands/exporting.h"
#include "core/text.h"
#include "sim/camera.h"
#include "sim/offscreen_renderer.h"

namespace eyepoint {
namespace {

constexpr double most_frames = 1e6;

// From the first frame up to the end. Each shard is one run of frames, so that its tiles serve many.
ivec2 frames_of_shard(const std::string& text, std::size_t frames) {
    const auto parts = two_parts("--shard", text, '/', "K/N");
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

// It holds all that the pictures depend on, so a frame that has the same one need not be drawn again.
nlohmann::ordered_json camera_json(const Simulator& simulator, const Shot& shot, const TimedPose& pose,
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
    camera["channels"] = shot.channels_json(pose.eye);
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

void add_stereo_shot(const SequenceOptions& options, std::vector<Shot>& shots) {
    if (!options.stereo) return;
    if (shots.size() > 1)
        throw InputError{{"--stereo"}, "needs one --camera; for a pair of your own, name both"};
    shots.push_back(shots[0].to_the_right(parse_within("--stereo", *options.stereo, 0.001, 10'000.0)));
    if (!options.out_dir) warn_of_idle_option("--stereo", "on --pipe, which takes the left eye alone");
}

FrameFolder open_frame_folder(const std::string& path, ivec2 frames, std::size_t all_frames,
                              std::span<const Shot> shots) {
    FrameFolder folder{path, frames, all_frames};
    for (int number = frames[0]; number < frames[1]; ++number)
        for (const Shot& shot : shots) folder.refuse_to_replace_inputs(shot.stem_of_frame(number));
    if (folder.surplus_frames() > 0)
        warn("{}: frames from {:06} on are those of an earlier run, and are left as they are", path,
             all_frames);
    return folder;
}

// Takes a simulator from frame to frame, and says where each shot then is.
class SequenceRun {
public:
    struct Taking {
        TimedPose seen;
        std::optional<Stance> stance;  // these two only with flow
        std::optional<Stance> before;
        nlohmann::ordered_json camera;
    };
    struct Plan {
        std::span<const Shot> shots;
        std::span<const TimedPose> poses;
        bool poses_place_cameras = false;
        std::optional<Sun> sun;
        const Pipeline* pipeline = nullptr;
        bool flow = false;
    };

    SequenceRun(Simulator& simulator, const Plan& plan, int first)
        : simulator_{simulator},
          plan_{plan},
          flight_{simulator.recording() != nullptr ? identity_of(*simulator.recording()) : ""},
          takings_(plan.shots.size()) {
        if (plan.flow && first > 0) go_to(first - 1);
    }

    // Each frame in turn.
    std::span<const Taking> go_to(int number) {
        const TimedPose& pose = plan_.poses[static_cast<std::size_t>(number)];
        if (simulator_.recording() != nullptr) {
            simulator_.seek(steps_in(pose.time_s));
            if (plan_.sun) simulator_.environment().sun = *plan_.sun;
        } else {
            simulator_.run_until(pose.time_s);
        }
        if (pose.sun) simulator_.environment().sun = *pose.sun;
        for (std::size_t i = 0; i < takings_.size(); ++i) aim(plan_.shots[i], pose, takings_[i]);
        return takings_;
    }

private:
    void aim(const Shot& shot, const TimedPose& pose, Taking& taking) const {
        taking.seen = pose;
        Pose& eye = taking.seen.eye = shot.eye(simulator_, pose.eye);
        // The pose is the first camera's, and the others keep their places about it.
        if (shot.is_mounted() && plan_.poses_place_cameras)
            eye = pose.eye.apply(inverse(plan_.shots[0].eye(simulator_, {})).apply(eye));
        taking.camera = camera_json(simulator_, shot, taking.seen, plan_.pipeline, flight_);
        if (!plan_.flow) return;
        Stance now = stance_of(simulator_, shot.axis(eye));
        taking.before = taking.stance.value_or(now);
        taking.stance = std::move(now);
        taking.camera["flow_to"] = matrix_json(taking.before->eye);
    }

    Simulator& simulator_;
    Plan plan_;
    std::string flight_;
    std::vector<Taking> takings_;
};

// Every shard goes through all the frames, so that any of them can write the whole.
void export_sequence(const Exports& exports, Simulator& simulator, const SequenceRun::Plan& plan,
                     const FrameFolder& folder) {
    ExportedSet set;
    for (const Shot& shot : plan.shots) set.cameras.push_back(shot.intrinsics("--export"));
    SequenceRun run{simulator, plan, 0};
    std::size_t lacking = 0;
    for (int number = 0; number < std::ssize(plan.poses); ++number)
        for (std::size_t i = 0; const SequenceRun::Taking& taking : run.go_to(number)) {
            const Shot& shot = plan.shots[i];
            set.images.push_back({shot.stem_of_frame(number), i++, taking.seen.epoch_s + taking.seen.time_s,
                                  shot.axis(taking.seen.eye)});
            if (exports.needs_objects() && !folder.lists_objects(set.images.back().stem, taking.camera))
                ++lacking;
        }
    exports.write(set, folder, lacking);
}

}  // namespace

void name_what_was_left_out(const OffscreenRenderer& renderer, const Pipeline* pipeline) {
    if (!renderer.left_out().empty())
        fmt::print(stderr, "eyepoint: the {} pipeline left out: {}\n", pipeline->name,
                   fmt::join(renderer.left_out(), "; "));
}

void render_sequence(const SequenceOptions& options, const std::optional<Sun>& sun, Simulator& simulator,
                     std::vector<Shot> shots, const OffscreenOptions& drawing, FrameExtras extras) {
    if (!options.out_dir && !options.pipe)
        throw InputError{{"render"}, "a sequence needs --out-dir or --pipe"};
    constexpr std::array<std::string_view, 2> views{"cockpit", "chase"};
    const bool cockpit = parse_choice("--view", options.view.value_or("cockpit"), views) == 0;
    const SeenFrom from = cockpit && !options.poses ? SeenFrom::cockpit : SeenFrom::outside;
    add_stereo_shot(options, shots);
    const Exports exports{options.exports};
    if (exports.any()) static_cast<void>(shots[0].intrinsics("--export"));
    extras.instances = extras.instances || exports.needs_objects();
    if (exports.needs_objects() && drawing.pipeline != nullptr)
        throw InputError{{"--export"}, "coco needs instances, which only --pipeline gl gives"};
    std::vector<LensMap> optics;
    for (const Shot& shot : shots)
        if (extras.flow) optics.emplace_back(shot.intrinsics("--with flow"));
    const std::vector<TimedPose> poses =
        poses_of(options, simulator, cockpit ? CameraMode::cockpit : CameraMode::chase);
    const ivec2 frames = frames_of_shard(options.shard, poses.size());
    if (options.view && options.poses) warn_of_idle_option("--view", "with --poses, which place the eye");
    if (options.view && !options.poses && shots[0].is_mounted())
        warn_of_idle_option("--view", "with --camera");
    if (sun && poses.front().sun) warn_of_idle_option("--sun", "with poses that give the sun");
    if (poses.front().sun && !options.replay && std::exchange(simulator.environment().sun_rate, 0.0) != 0.0)
        warn_of_idle_option("the sun's rate", "with poses that give the sun");
    std::optional<FrameFolder> folder;
    if (options.out_dir)
        exports.refuse_to_replace_inputs(
            folder.emplace(open_frame_folder(*options.out_dir, frames, poses.size(), shots)));

    const SequenceRun::Plan plan{shots, poses, options.poses.has_value(), sun, drawing.pipeline, extras.flow};
    State start = simulator.save();
    SequenceRun run{simulator, plan, frames[0]};
    OffscreenRenderer renderer{drawing};
    Progress progress{"rendering"};
    std::future<EncodedFrame> encoding;  // one frame is compressed while the next is drawn
    const auto write_encoded = [&] {
        if (encoding.valid()) folder.value().write(encoding.get());
    };
    for (int number = frames[0]; number < frames[1]; ++number) {
        const std::span<const SequenceRun::Taking> takings = run.go_to(number);
        for (std::size_t i = 0; i < shots.size(); ++i) {
            const SequenceRun::Taking& taking = takings[i];
            const std::string stem = shots[i].stem_of_frame(number);
            const bool to_files = folder && !folder->holds(stem, taking.camera, extras);
            const bool to_pipe = options.pipe && i == 0;
            if (!to_files && !to_pipe) continue;
            Pictures pictures = shots[i].draw(
                simulator, renderer, taking.seen.eye, from, to_files ? Outputs::all : Outputs::colour,
                to_files && extras.linear ? LinearLight::included : LinearLight::left_out);
            if (to_pipe) pipe_frame(pictures.colour);
            if (!folder || !to_files) continue;
            Image<vec2> flow =
                taking.stance && taking.before
                    ? flow_px({optics[i], pictures.depth_m, pictures.instances, simulator.curvature()},
                              *taking.stance, *taking.before)
                    : Image<vec2>{};
            if (!extras.instances) pictures.instances = {};
            write_encoded();
            encoding = std::async(std::launch::async, EncodedFrame::of, stem, std::move(pictures),
                                  std::move(flow), taking.camera);
        }
        progress.reach((number + 1.0 - frames[0]) / (frames[1] - frames[0]));
    }
    write_encoded();
    name_what_was_left_out(renderer, drawing.pipeline);
    if (!folder || !exports.any()) return;
    simulator.restore(std::move(start));
    export_sequence(exports, simulator, plan, *folder);
}

}  // namespace eyepoint
