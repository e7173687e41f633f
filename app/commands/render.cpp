#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <set>

#include "app/camera.h"
#include "app/commands/commands.h"
#include "core/text.h"
#include "io/image_files.h"
#include "io/output_file.h"
#include "io/poses_file.h"
#include "reference/machine.h"
#include "render/context.h"
#include "render/renderer.h"
#include "scene/front_end.h"

namespace eyepoint {

namespace {

// `alone` counts from 1, and is 0 for all the channels. One alone has the whole size, and is just as it would
// be among others of that size.
struct Cameraman {
    const Display& display;
    int alone;
    FrontEnd front_end;

    [[nodiscard]] Frame frame_of(const Simulation& simulation, const Pose& eye) {
        const Scene& scene = simulation.scene;
        FrameRequest request{
            display.views(eye, std::vector(alone > 0 ? display.channel_count() : 1, display.size_px()))};
        const bool sharing_budget = scene.settings.value("overload_budget") > 0;
        if (alone > 0 && !sharing_budget)
            request.views = {request.views[static_cast<std::size_t>(alone - 1)]};
        Frame frame = front_end.build(simulation.snapshot(SeenFrom::outside), request, scene.settings);
        if (alone > 0 && sharing_budget)
            frame.channels = {frame.channels[static_cast<std::size_t>(alone - 1)]};
        return frame;
    }
};

// Null for OpenGL.
const Pipeline* pipeline_named(const std::string& text) {
    std::vector<std::string_view> names{"gl"};
    for (const Pipeline& pipeline : reference_pipelines()) {
        if (pipeline.name == lowercase(text)) return &pipeline;
        names.push_back(pipeline.name);
    }
    if (lowercase(text) == names[0]) return nullptr;
    throw InputError{{"--pipeline"},
                     fmt::format("expected {}, found {}", fmt::join(names, " or "), in_quotes(text))};
}

ivec2 parse_pixel(const std::string& text, ivec2 size_px) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 2)
        throw InputError{{"--trace"}, fmt::format("expected X,Y, found {}", in_quotes(text))};
    return {parse_count("--trace", std::string{parts[0]}, 0, size_px.x - 1),
            parse_count("--trace", std::string{parts[1]}, 0, size_px.y - 1)};
}

void append_right(Pictures& left, const Pictures& right) {
    append_right(left.colour, right.colour);
    append_right(left.depth_m, right.depth_m);
    append_right(left.labels, right.labels);
}

// Draws frames through one pipeline.
class Artist {
public:
    explicit Artist(const Pipeline* pipeline, std::optional<std::string> tap = {})
        : pipeline_{pipeline}, tap_{std::move(tap)} {
        if (pipeline == nullptr) gl_ = std::make_unique<Gl>();
    }

    // A pixel that is off the picture is not traced.
    [[nodiscard]] Pictures draw(const Frame& frame, bool surveyed, ivec2 traced_px = ivec2{-1}) {
        Pictures whole;
        for (const DrawList& list : frame.channels)
            append_right(whole, gl_ ? draw_with_gl(list, surveyed)
                                    : draw_on_machine(list, traced_px - ivec2{whole.colour.width(), 0}));
        return whole;
    }

    void name_what_was_left_out() const {
        if (!left_out_.empty())
            fmt::print(stderr, "eyepoint: the {} pipeline left out: {}\n", pipeline_->name,
                       fmt::join(left_out_, "; "));
    }

private:
    struct Gl {
        HeadlessContext context;
        Renderer renderer;
    };

    [[nodiscard]] Pictures draw_with_gl(const DrawList& list, bool surveyed) {
        gl_->renderer.draw(list);
        Image<Rgba8> colour = gl_->renderer.read_colour();
        Survey survey = surveyed ? gl_->renderer.survey(list) : Survey{};
        return {std::move(colour), std::move(survey.depth_m), std::move(survey.labels)};
    }

    [[nodiscard]] Pictures draw_on_machine(const DrawList& list, ivec2 traced_px) {
        const std::unique_ptr<Machine> machine = pipeline_->load(list);
        if (traced_px == glm::clamp(traced_px, ivec2{0}, list.view.size_px - 1))
            for (const auto& [stage, value] : machine->trace(traced_px))
                fmt::print("{:<18} {}\n", stage, value);
        if (tap_) {
            const std::span<const std::string_view> taps = machine->taps();
            const auto found = std::ranges::find(taps, lowercase(*tap_));
            if (found == taps.end())
                throw InputError{{"--tap"},
                                 taps.empty() ? "only the segment pipeline has a test bus"
                                              : "there is no such stage; " + suggestion(*tap_, taps)};
            fmt::print("{}", machine->tapped(static_cast<std::size_t>(found - taps.begin())));
        }
        for (const std::string& name : machine->left_out()) left_out_.insert(name);
        return machine->draw();
    }

    const Pipeline* pipeline_;
    std::optional<std::string> tap_;
    std::unique_ptr<Gl> gl_;
    std::set<std::string> left_out_;
};

// A helicopter that starts in the air holds its height.
void run_until(Simulation& simulation, double time_s) {
    const Scene& scene = simulation.scene;
    const Controls hands_off{.collective = scene.vehicle && scene.vehicle->above_ground_m > 0.0 ? 0.5 : 0.0};
    while (simulation.steps() < steps_in(time_s)) simulation.step(hands_off);
}

std::string camera_json(const Frame& frame, double time_s) {
    nlohmann::ordered_json camera{{"time_s", time_s}};
    for (const DrawList& list : frame.channels) {
        const View& view = list.view;
        const Field field = view.field();
        const dvec2 focal_px = dvec2{view.size_px} / (field.high - field.low);
        const Attitude look = to_attitude(view.eye.rotation);
        const dvec3& eye_m = view.eye.position_m;
        camera["channels"].push_back({{"size_px", {view.size_px.x, view.size_px.y}},
                                      {"focal_px", {focal_px.x, focal_px.y}},
                                      {"centre_px", {-field.low.x * focal_px.x, field.high.y * focal_px.y}},
                                      {"east_m", eye_m.x},
                                      {"north_m", eye_m.y},
                                      {"up_m", eye_m.z},
                                      {"heading_deg", look.heading_deg},
                                      {"pitch_deg", look.pitch_deg},
                                      {"roll_deg", look.roll_deg}});
    }
    return camera.dump(2) + '\n';
}

void render_sequence(const std::string& poses_path, const std::filesystem::path& folder,
                     Simulation& simulation, Cameraman& cameraman, const Pipeline* pipeline) {
    const std::vector<TimedPose> poses = read_poses(poses_path);
    std::error_code error;
    if (create_directories(folder, error); error)
        throw InputError{{folder}, "cannot make this folder: " + error.message()};
    Artist artist{pipeline};
    for (int number = 0; const TimedPose& pose : poses) {
        run_until(simulation, pose.time_s);
        simulation.scene.sun = pose.sun.value_or(simulation.scene.sun);
        const Frame frame = cameraman.frame_of(simulation, pose.eye);
        const Pictures pictures = artist.draw(frame, true);
        for (const auto& [name, bytes] : {std::pair{"color.png", encode_png(pictures.colour)},
                                          {"depth.tif", encode_tiff(pictures.depth_m)},
                                          {"labels.png", encode_png(pictures.labels)},
                                          {"camera.json", camera_json(frame, pose.time_s)}}) {
            OutputFile file{folder / fmt::format("{:06}_{}", number, name)};
            file.write(bytes);
            file.commit();
        }
        ++number;
    }
    artist.name_what_was_left_out();
}

}  // namespace

void render_command(const RenderCommandOptions& options) {
    const Pipeline* pipeline = pipeline_named(options.pipeline);
    if ((options.trace || options.tap) && pipeline == nullptr)
        throw InputError{{options.tap ? "--tap" : "--trace"}, "needs a --pipeline other than gl"};
    if (!options.out && !options.poses)
        throw InputError{{"render"}, "--out is required; see `eyepoint render --help`"};
    Display display{options.display};
    const double time_s = parse_within("--time", options.time, 0.0, longest_run_s);
    const dvec3 eye_m = parse_triple("--eye", options.eye.value_or("0,0,0"), world_limit_m);
    const dvec3 look_deg = parse_triple("--look", options.look.value_or("0,0,0"), 3600.0);

    const ivec2 traced_px = options.trace ? parse_pixel(*options.trace, display.size_px()) : ivec2{-1};

    Simulation simulation{options.scene.load({options.out, options.depth, options.labels})};
    display.adopt_channels(simulation.scene);
    if (options.sun) {
        const std::vector<std::string_view> angles = split(*options.sun, ',');
        if (angles.size() != 2)
            throw InputError{{"--sun"},
                             fmt::format("expected AZIMUTH,ELEVATION, found {}", in_quotes(*options.sun))};
        simulation.scene.sun = {parse_within("--sun", angles[0], -360.0, 360.0),
                                parse_within("--sun", angles[1], -90.0, 90.0)};
    }
    const auto channels = static_cast<int>(display.channel_count());
    const int alone = options.channel ? parse_count("--channel", *options.channel, 1, channels) : 0;
    Cameraman cameraman{display, alone, {simulation.scene.world, Pacing::exact}};
    if (options.poses)
        return render_sequence(*options.poses, options.out_dir.value_or("."), simulation, cameraman,
                               pipeline);

    OutputFile colour_file{options.out.value_or("")};
    std::optional<OutputFile> depth_file;
    std::optional<OutputFile> labels_file;
    if (options.depth) depth_file.emplace(*options.depth);
    if (options.labels) labels_file.emplace(*options.labels);

    const Scene& scene = simulation.scene;
    run_until(simulation, time_s);
    Pose eye = Camera{simulation}.eye();
    if (options.eye) eye.position_m = eye_m;
    if (options.look) eye.rotation = to_rotation({look_deg.x, look_deg.y, look_deg.z});
    if (const double ground_m = scene.world->terrain().height_m(Place{eye.position_m});
        eye.position_m.z < ground_m)
        fmt::print(
            stderr,
            "eyepoint: warning: the eye is underground; the ground there is {:.2f} m above the datum\n",
            ground_m);

    Artist artist{pipeline, options.tap};
    const Pictures pictures =
        artist.draw(cameraman.frame_of(simulation, eye), depth_file || labels_file, traced_px);
    artist.name_what_was_left_out();
    colour_file.write(encode_png(pictures.colour));
    if (depth_file) depth_file->write(encode_tiff(pictures.depth_m));
    if (labels_file) labels_file->write(encode_png(pictures.labels));
    colour_file.commit();
    if (depth_file) depth_file->commit();
    if (labels_file) labels_file->commit();
}

}  // namespace eyepoint
