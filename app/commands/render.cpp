#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/cli/arguments.h"
#include "app/cli/device_argument.h"
#include "app/cli/idle_options.h"
#include "app/cli/warning.h"
#include "app/commands/commands.h"
#include "app/commands/sequence.h"
#include "core/text.h"
#include "io/media/image_files.h"
#include "io/text/output_file.h"
#include "reference/machine.h"
#include "sim/camera.h"
#include "sim/lessons/staged_scene.h"
#include "sim/offscreen_renderer.h"

namespace eyepoint {

namespace {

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
    const auto parts = two_parts("--trace", text, ',', "X,Y");
    return {parse_count("--trace", std::string{parts[0]}, 0, size_px.x - 1),
            parse_count("--trace", std::string{parts[1]}, 0, size_px.y - 1)};
}

void print_tap(const Machine& machine, const std::string& tap) {
    const std::span<const std::string_view> taps = machine.taps();
    const auto found = std::ranges::find(taps, lowercase(tap));
    if (found == taps.end())
        throw InputError{{"--tap"},
                         taps.empty() ? "only the segment pipeline has a test bus"
                                      : "there is no such stage; " + suggestion(tap, taps)};
    fmt::print("{}", machine.tapped(static_cast<std::size_t>(found - taps.begin())));
}

Sun parse_sun(const std::string& text) {
    const auto angles = two_parts("--sun", text, ',', "AZIMUTH,ELEVATION");
    return {parse_within("--sun", angles[0], -360.0, 360.0), parse_within("--sun", angles[1], -90.0, 90.0)};
}

FrameExtras extras_of(const RenderCommandOptions& options, const Pipeline* pipeline) {
    FrameExtras extras{options.linear.has_value(), options.instances.has_value()};
    const std::string flag = extras.linear ? "linear" : "instances";
    if ((extras.linear || extras.instances) && (options.sequence.poses || options.sequence.replay))
        throw InputError{{fmt::format("--{}", flag)},
                         "names the file of one frame; for a sequence, give --with " + flag};
    constexpr std::array<std::string_view, 3> names{"linear", "instances", "flow"};
    const std::array chosen{&extras.linear, &extras.instances, &extras.flow};
    if (options.sequence.with)
        for (const std::string_view name : split(*options.sequence.with, ','))
            *chosen.at(parse_choice("--with", std::string{trimmed(name)}, names)) = true;
    if (pipeline == nullptr) return extras;
    if (extras.linear)
        throw InputError{
            {options.linear ? "--linear" : "--with linear"},
            fmt::format(
                "the {} pipeline works in displayed colours, and has no linear light; use --pipeline gl",
                pipeline->name)};
    if (extras.instances || extras.flow)
        throw InputError{
            {options.instances ? "--instances" : "--with"},
            fmt::format("the {} pipeline does not tell objects apart; use --pipeline gl", pipeline->name)};
    return extras;
}

// An option always writes one format, so a name that promises another would mislead.
void warn_of_misnamed(const std::optional<std::string>& path, std::string_view format) {
    const std::string ending = lowercase(std::filesystem::path{path.value_or("")}.extension().string());
    const bool misnamed =
        ending == ".png" ? format != "PNG"
        : ending == ".tif" || ending == ".tiff"
            ? format != "TIFF"
            : std::ranges::count(split(".jpg .jpeg .bmp .gif .webp .ppm .exr .npy", ' '), ending) > 0;
    if (path && misnamed) warn("{}: it is written as {}, whatever its name", *path, format);
}

Simulator staged_simulator(const Staging& staging, const SceneArgument& scene) {
    Simulator simulator{load_staged_scene(staging)};
    stage(staging, simulator);
    for (const std::string& assignment : scene.assignments)
        apply_assignment(assignment, simulator.environment().settings);
    return simulator;
}

// Where the options do not say otherwise.
Pose usual_eye(Simulator& simulator, const Staging* staging, double time_s) {
    simulator.run_until(time_s + (staging != nullptr ? staging->time_s : 0.0));
    const std::optional<Pose> staged =
        staging != nullptr ? staged_eye(*staging, simulator.world().terrain()) : std::nullopt;
    return staged ? Pose{staged->position_m + sway_at(*staging, time_s), staged->rotation}
                  : Camera{simulator}.eye();
}

}  // namespace

void render_command(const RenderCommandOptions& options) {
    const Pipeline* pipeline = pipeline_named(options.pipeline);
    if ((options.trace || options.tap) && pipeline == nullptr)
        throw InputError{{options.tap ? "--tap" : "--trace"}, "needs a --pipeline other than gl"};
    if (options.device && pipeline != nullptr)
        throw InputError{
            {"--device"},
            fmt::format("the {} pipeline runs on the CPU alone, so leave this flag out", pipeline->name)};
    const FrameExtras extras = extras_of(options, pipeline);
    const DeviceChoice device = parse_device(options.device);
    const bool in_sequence = options.sequence.poses || options.sequence.replay;
    if (!options.out && !in_sequence)
        throw InputError{{"render"}, "--out is required; see `eyepoint render --help`"};
    const std::optional<SplitShot> split_shot = SplitShot::of(options.split);
    const Staging* staging = split_shot ? split_shot->staging : nullptr;
    if (options.scene.name.empty() && staging == nullptr)
        throw InputError{{"render"}, "SCENE is required; see `eyepoint render --help`"};
    DisplayOptions displayed = options.display;
    if (staging != nullptr && !displayed.fov) displayed.fov = fmt::format("{}", staging->fov_deg);
    Display display{displayed};
    const double time_s = parse_within("--time", options.time, 0.0, longest_run_s);
    const dvec3 eye_m = parse_triple("--eye", options.eye.value_or("0,0,0"), world_limit_m);
    const dvec3 look_deg = parse_triple("--look", options.look.value_or("0,0,0"), 3600.0);

    const ivec2 traced_px = options.trace ? parse_pixel(*options.trace, display.size_px()) : ivec2{-1};

    const std::vector outputs{options.out, options.depth, options.labels, options.linear, options.instances};
    Simulator simulator = staging != nullptr
                              ? staged_simulator(*staging, options.scene)
                              : open_simulator(options.scene, options.sequence.replay, outputs);
    if (staging != nullptr) require_safe_outputs(outputs);
    display.adopt_channels(simulator.scene());
    warn_of_window_settings(options.scene);
    if (pipeline == nullptr || pipeline->name != "cell")
        warn_of_idle_group(options.scene, "Cell machine", "without --pipeline cell");
    if (pipeline != nullptr) warn_of_idle_group(options.scene, "Views", "without --pipeline gl");
    const std::optional<Sun> sun = options.sun ? std::optional{parse_sun(*options.sun)} : std::nullopt;
    simulator.environment().sun = sun.value_or(simulator.environment().sun);
    const auto channels = static_cast<int>(display.channel_count());
    if (options.channel)
        display.show_only(
            static_cast<std::size_t>(parse_count("--channel", *options.channel, 1, channels) - 1));
    OffscreenOptions drawing{pipeline, device, print_warning};
    std::vector<Shot> shots = Shot::all_of(options.cameras, simulator, display);
    for (Shot& shot : shots) shot.split = split_shot;
    if (in_sequence) return render_sequence(options.sequence, sun, simulator, shots, drawing, extras);
    if (shots.size() > 1)
        throw InputError{{"--camera"}, "names several cameras, and --out takes one picture"};

    if (options.scene.sun_rate && time_s == 0.0 && !options.sequence.replay)
        warn_of_idle_option("--sun-rate", "without --time");
    OutputFile colour_file{options.out.value_or("")};
    std::optional<OutputFile> depth_file;
    std::optional<OutputFile> labels_file;
    std::optional<OutputFile> linear_file;
    std::optional<OutputFile> instances_file;
    if (options.instances) instances_file.emplace(*options.instances);
    if (options.depth) depth_file.emplace(*options.depth);
    if (options.labels) labels_file.emplace(*options.labels);
    if (options.linear) linear_file.emplace(*options.linear);

    Pose eye = shots[0].eye(simulator, usual_eye(simulator, staging, time_s));
    if (options.eye) eye.position_m = eye_m;
    if (options.look) eye.rotation = to_rotation({look_deg.x, look_deg.y, look_deg.z});
    if (const double ground_m = simulator.world().terrain().height_m(Place{eye.position_m});
        eye.position_m.z < ground_m)
        warn("the eye is underground; the ground there is {:.2f} m above the datum", ground_m);

    drawing.on_machine = [&](const Machine& machine, int left_px, ivec2 size_px) {
        if (const ivec2 own_px = traced_px - ivec2{left_px, 0};
            own_px == glm::clamp(own_px, ivec2{0}, size_px - 1))
            for (const auto& [stage, value] : machine.trace(own_px)) fmt::print("{:<18} {}\n", stage, value);
        if (options.tap) print_tap(machine, *options.tap);
    };
    OffscreenRenderer renderer{drawing};
    const Pictures pictures =
        shots[0].draw(simulator, renderer, eye, SeenFrom::outside,
                      depth_file || labels_file || instances_file ? Outputs::all : Outputs::colour,
                      extras.linear ? LinearLight::included : LinearLight::left_out);
    name_what_was_left_out(renderer, pipeline);
    colour_file.write(encode_png(pictures.colour));
    if (depth_file) depth_file->write(encode_tiff(pictures.depth_m));
    if (labels_file) labels_file->write(encode_png(pictures.labels));
    if (linear_file) linear_file->write(encode_tiff(pictures.linear));
    if (instances_file) instances_file->write(encode_tiff(pictures.instances));
    colour_file.commit();
    if (instances_file) instances_file->commit();
    if (depth_file) depth_file->commit();
    if (labels_file) labels_file->commit();
    if (linear_file) linear_file->commit();
    warn_of_misnamed(options.out, "PNG");
    warn_of_misnamed(options.depth, "TIFF");
    warn_of_misnamed(options.labels, "PNG");
    warn_of_misnamed(options.linear, "TIFF");
    warn_of_misnamed(options.instances, "TIFF");
}

}  // namespace eyepoint
