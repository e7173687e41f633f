#include <fmt/format.h>

#include <set>

#include "app/camera.h"
#include "app/commands/commands.h"
#include "core/text.h"
#include "io/image_files.h"
#include "io/output_file.h"
#include "reference/machine.h"
#include "render/context.h"
#include "render/renderer.h"
#include "scene/front_end.h"

namespace eyepoint {

namespace {

// `alone` counts from 1, and is 0 for all the channels. One alone has the whole size, and is just as it would
// be among others of that size.
Frame frame_of(const Simulation& simulation, const Display& display, const Pose& eye, int alone) {
    const Scene& scene = simulation.scene;
    FrameRequest request{
        display.views(eye, std::vector(alone > 0 ? display.channel_count() : 1, display.size_px()))};
    const bool sharing_budget = scene.settings.value("overload_budget") > 0;
    if (alone > 0 && !sharing_budget) request.views = {request.views[static_cast<std::size_t>(alone - 1)]};
    Frame frame = FrontEnd{scene.world, Pacing::exact}.build(simulation.snapshot(SeenFrom::outside), request,
                                                             scene.settings);
    if (alone > 0 && sharing_budget) frame.channels = {frame.channels[static_cast<std::size_t>(alone - 1)]};
    return frame;
}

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

Pictures draw_with_gl(const Frame& frame, bool surveyed) {
    const HeadlessContext context;
    Renderer renderer;
    Pictures whole;
    for (const DrawList& list : frame.channels) {
        renderer.draw(list);
        Image<Rgba8> colour = renderer.read_colour();
        Survey survey = surveyed ? renderer.survey(list) : Survey{};
        append_right(whole, {std::move(colour), std::move(survey.depth_m), std::move(survey.labels)});
    }
    return whole;
}

// A pixel that is off the picture is not traced.
Pictures draw_on_machine(const Frame& frame, const Pipeline& pipeline, ivec2 traced_px) {
    Pictures whole;
    std::set<std::string> left_out;
    for (const DrawList& list : frame.channels) {
        const std::unique_ptr<Machine> machine = pipeline.load(list);
        const ivec2 own_px = traced_px - ivec2{whole.colour.width(), 0};
        if (own_px.x >= 0 && own_px.x < list.view.size_px.x && own_px.y < list.view.size_px.y)
            for (const auto& [stage, value] : machine->trace(own_px)) fmt::print("{:<18} {}\n", stage, value);
        append_right(whole, machine->draw());
        for (const std::string& name : machine->left_out()) left_out.insert(name);
    }
    if (!left_out.empty())
        fmt::print(stderr, "eyepoint: the {} pipeline left out: {}\n", pipeline.name,
                   fmt::join(left_out, "; "));
    return whole;
}

}  // namespace

void render_command(const RenderCommandOptions& options) {
    const Pipeline* pipeline = pipeline_named(options.pipeline);
    if (options.trace && pipeline == nullptr)
        throw InputError{{"--trace"}, "needs a --pipeline other than gl"};
    Display display{options.display};
    const std::int64_t steps = steps_in(parse_within("--time", options.time, 0.0, longest_run_s));
    const dvec3 eye_m = parse_triple("--eye", options.eye.value_or("0,0,0"), world_limit_m);
    const dvec3 look_deg = parse_triple("--look", options.look.value_or("0,0,0"), 3600.0);

    const ivec2 traced_px = options.trace ? parse_pixel(*options.trace, display.size_px()) : ivec2{-1};

    Simulation simulation{options.scene.load({options.out, options.depth, options.labels})};
    display.adopt_channels(simulation.scene);
    const auto channels = static_cast<int>(display.channel_count());
    const int alone = options.channel ? parse_count("--channel", *options.channel, 1, channels) : 0;
    OutputFile colour_file{options.out};
    std::optional<OutputFile> depth_file;
    std::optional<OutputFile> labels_file;
    if (options.depth) depth_file.emplace(*options.depth);
    if (options.labels) labels_file.emplace(*options.labels);

    // A helicopter that starts in the air holds its height.
    const Scene& scene = simulation.scene;
    const Controls hands_off{.collective = scene.vehicle && scene.vehicle->above_ground_m > 0.0 ? 0.5 : 0.0};
    while (simulation.steps() < steps) simulation.step(hands_off);
    Pose eye = Camera{simulation}.eye();
    if (options.eye) eye.position_m = eye_m;
    if (options.look) eye.rotation = to_rotation({look_deg.x, look_deg.y, look_deg.z});
    if (const double ground_m = scene.world->terrain().height_m(Place{eye.position_m});
        eye.position_m.z < ground_m)
        fmt::print(
            stderr,
            "eyepoint: warning: the eye is underground; the ground there is {:.2f} m above the datum\n",
            ground_m);

    const Frame frame = frame_of(simulation, display, eye, alone);
    const Pictures pictures = pipeline != nullptr ? draw_on_machine(frame, *pipeline, traced_px)
                                                  : draw_with_gl(frame, depth_file || labels_file);
    colour_file.write(encode_png(pictures.colour));
    if (depth_file) depth_file->write(encode_tiff(pictures.depth_m));
    if (labels_file) labels_file->write(encode_png(pictures.labels));
    colour_file.commit();
    if (depth_file) depth_file->commit();
    if (labels_file) labels_file->commit();
}

}  // namespace eyepoint
