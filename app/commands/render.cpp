#include "app/camera.h"
#include "app/commands/commands.h"
#include "core/text.h"
#include "io/image_files.h"
#include "io/output_file.h"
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

}  // namespace

void render_command(const RenderCommandOptions& options) {
    if (lowercase(options.pipeline) != "gl")
        throw InputError{{"--pipeline"}, fmt::format("expected gl, found {}", in_quotes(options.pipeline))};
    Display display{options.display};
    const std::int64_t steps = steps_in(parse_within("--time", options.time, 0.0, longest_run_s));
    const dvec3 eye_m = parse_triple("--eye", options.eye.value_or("0,0,0"), world_limit_m);
    const dvec3 look_deg = parse_triple("--look", options.look.value_or("0,0,0"), 3600.0);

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

    const HeadlessContext context;
    Renderer renderer;
    const Frame frame = frame_of(simulation, display, eye, alone);
    Image<Rgba8> colour;
    Survey whole;
    for (const DrawList& list : frame.channels) {
        renderer.draw(list);
        append_right(colour, renderer.read_colour());
        if (!depth_file && !labels_file) continue;
        const Survey survey = renderer.survey(list);
        append_right(whole.depth_m, survey.depth_m);
        append_right(whole.labels, survey.labels);
    }
    colour_file.write(encode_png(colour));
    if (depth_file) depth_file->write(encode_tiff(whole.depth_m));
    if (labels_file) labels_file->write(encode_png(whole.labels));
    colour_file.commit();
    if (depth_file) depth_file->commit();
    if (labels_file) labels_file->commit();
}

}  // namespace eyepoint
