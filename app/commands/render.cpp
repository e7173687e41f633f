#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/artist.h"
#include "app/camera.h"
#include "app/commands/commands.h"
#include "app/commands/sequence.h"
#include "app/idle_options.h"
#include "app/warning.h"
#include "core/text.h"
#include "io/media/image_files.h"
#include "io/text/output_file.h"
#include "reference/machine.h"
#include "scene/frame/front_end.h"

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
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 2)
        throw InputError{{"--trace"}, fmt::format("expected X,Y, found {}", in_quotes(text))};
    return {parse_count("--trace", std::string{parts[0]}, 0, size_px.x - 1),
            parse_count("--trace", std::string{parts[1]}, 0, size_px.y - 1)};
}

Sun parse_sun(const std::string& text) {
    const std::vector<std::string_view> angles = split(text, ',');
    if (angles.size() != 2)
        throw InputError{{"--sun"}, fmt::format("expected AZIMUTH,ELEVATION, found {}", in_quotes(text))};
    return {parse_within("--sun", angles[0], -360.0, 360.0), parse_within("--sun", angles[1], -90.0, 90.0)};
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

}  // namespace

void render_command(const RenderCommandOptions& options) {
    const Pipeline* pipeline = pipeline_named(options.pipeline);
    if ((options.trace || options.tap) && pipeline == nullptr)
        throw InputError{{options.tap ? "--tap" : "--trace"}, "needs a --pipeline other than gl"};
    if (options.device && pipeline != nullptr)
        throw InputError{
            {"--device"},
            fmt::format("the {} pipeline runs on the CPU alone, so leave this flag out", pipeline->name)};
    const DeviceChoice device = parse_device(options.device);
    const bool in_sequence = options.sequence.poses || options.sequence.replay;
    if (!options.out && !in_sequence)
        throw InputError{{"render"}, "--out is required; see `eyepoint render --help`"};
    Display display{options.display};
    const double time_s = parse_within("--time", options.time, 0.0, longest_run_s);
    const dvec3 eye_m = parse_triple("--eye", options.eye.value_or("0,0,0"), world_limit_m);
    const dvec3 look_deg = parse_triple("--look", options.look.value_or("0,0,0"), 3600.0);

    const ivec2 traced_px = options.trace ? parse_pixel(*options.trace, display.size_px()) : ivec2{-1};

    Simulation simulation =
        open_simulation(options.scene, options.sequence.replay, {options.out, options.depth, options.labels});
    display.adopt_channels(simulation.scene);
    warn_of_window_settings(options.scene);
    const std::optional<Sun> sun = options.sun ? std::optional{parse_sun(*options.sun)} : std::nullopt;
    simulation.scene.sun = sun.value_or(simulation.scene.sun);
    const auto channels = static_cast<int>(display.channel_count());
    const int alone = options.channel ? parse_count("--channel", *options.channel, 1, channels) : 0;
    Cameraman cameraman{display, alone, {simulation.scene.world, Pacing::exact}};
    if (in_sequence) return render_sequence(options.sequence, sun, simulation, cameraman, pipeline, device);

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
        warn("the eye is underground; the ground there is {:.2f} m above the datum", ground_m);

    Artist artist{pipeline, device, options.tap};
    const Pictures pictures =
        artist.draw(cameraman.frame_of(simulation, eye), depth_file || labels_file, traced_px);
    artist.name_what_was_left_out();
    colour_file.write(encode_png(pictures.colour));
    if (depth_file) depth_file->write(encode_tiff(pictures.depth_m));
    if (labels_file) labels_file->write(encode_png(pictures.labels));
    colour_file.commit();
    if (depth_file) depth_file->commit();
    if (labels_file) labels_file->commit();
    warn_of_misnamed(options.out, "PNG");
    warn_of_misnamed(options.depth, "TIFF");
    warn_of_misnamed(options.labels, "PNG");
}

}  // namespace eyepoint
