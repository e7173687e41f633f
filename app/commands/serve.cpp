#include <thread>

#include "app/artist.h"
#include "app/camera.h"
#include "app/cameraman.h"
#include "app/commands/commands.h"
#include "app/idle_options.h"
#include "app/window/open_window.h"
#include "core/stopwatch.h"
#include "io/media/image_files.h"
#include "io/text/output_file.h"

namespace eyepoint {
namespace {

std::uint16_t parse_port(const std::string& option, const std::string& text) {
    return static_cast<std::uint16_t>(parse_count(option, text, 0, 65'535));
}

std::string log_row(double time_s, const Pose& pose) {
    const Attitude look = to_attitude(pose.rotation);
    return fmt::format("{:.4f},{:.4f},{:.4f},{:.4f},{:.4f},{:.4f},{:.4f}\n", time_s, pose.position_m.x,
                       pose.position_m.y, pose.position_m.z, look.heading_deg, look.pitch_deg, look.roll_deg);
}

// At 60 frames a second, until the time is up or a signal comes. The log may be null.
void follow_host(Simulation& simulation, Camera& camera, double longest_s, OutputFile* log) {
    const Host& host = *simulation.host;
    const Stopwatch clock;
    for (double time_s = 0.0; !GracefulStop::asked() && time_s < longest_s;) {
        constexpr double frame_s = 1.0 / 60.0;
        std::this_thread::sleep_for(
            std::chrono::duration<double>{frame_s - std::fmod(clock.elapsed_ms() / 1000.0, frame_s)});
        const double seconds = clock.elapsed_ms() / 1000.0 - time_s;
        time_s += seconds;
        simulation.exchange_with_host(seconds);
        while (simulation.steps() < steps_in(time_s)) simulation.step({});
        camera.follow(simulation, seconds);
        if (const std::optional<Pose> eye = host.eye()) camera.place(*eye);
        if (log != nullptr && (host.vehicle() || host.eye()))
            log->write(log_row(time_s, host.vehicle().value_or(RigidBody{camera.eye()}).pose));
    }
}

// Only the last frame is drawn, and only if it is asked for.
void serve_headless(const ServeOptions& options, Simulation& simulation, Display& display) {
    const double longest_s =
        options.seconds ? parse_within("--seconds", *options.seconds, 0.0, 1e9) : infinity;
    const DeviceChoice device = parse_device(options.device);
    const DisplayOptions& shown = options.display;
    for (const auto& [name, value] :
         {std::pair{"--size", shown.size}, {"--fov", shown.fov}, {"--channels", shown.channels}})
        if (value && !options.out) warn_of_idle_option(name, "with no window and no --out");
    std::unique_ptr<OutputFile> log;
    std::optional<OutputFile> picture;
    if (options.out) picture.emplace(*options.out);
    if (options.log) {
        log = std::make_unique<OutputFile>(*options.log, OutputFile::Kind::log);
        log->write("time_s,east_m,north_m,up_m,heading_deg,pitch_deg,roll_deg\n");
    }

    const Host& host = *simulation.host;
    Camera camera{simulation};
    try {
        const GracefulStop stop;
        GracefulStop::take_as_normal_end();
        fmt::print(stderr, "eyepoint: listening on {} port {}\n", options.bind, host.port());
        follow_host(simulation, camera, longest_s, log.get());
    } catch (...) {
        if (log) log->salvage();
        throw;
    }
    if (log) log->commit();
    if (!picture) return;
    if (const std::optional<Field> field = host.field()) display.adopt_field(*field);
    Cameraman cameraman{display, 0, {simulation.scene.world, Pacing::exact}};
    picture->write(
        encode_png(Artist{nullptr, device}.draw(cameraman.frame_of(simulation, camera.eye()), false).colour));
    picture->commit();
}

Simulation hosted_simulation(const ServeOptions& options) {
    Scene scene = options.scene.load({options.log, options.out});
    // A flight model needs something to move. A CIGI host brings entities of its own.
    if (options.cigi)
        scene.vehicle.reset();
    else if (!scene.vehicle)
        scene.vehicle = {.kind = usual_vehicle(scene.world->body())};
    Simulation simulation{std::move(scene)};
    simulation.follow(options.fdm
                          ? make_fdm_host(options.bind, parse_port("--fdm", *options.fdm))
                          : make_cigi_host(simulation.scene, options.bind,
                                           {parse_port("--cigi", *options.cigi),
                                            parse_port("--reply-port", options.reply_port.value_or(""))},
                                           parse_port("--view", options.view), options.host));
    return simulation;
}

}  // namespace

void serve_command(const ServeOptions& options) {
    if (!options.cigi && !options.fdm)
        throw InputError{{"serve"}, "--cigi or --fdm is required; see `eyepoint serve --help`"};
    Display display{options.display};
    if (!options.headless)
        return run_in_window({.name = options.scene.name,
                              .load = [&] { return LoadedRun{hosted_simulation(options)}; },
                              .display = std::move(display)});
    Simulation simulation = hosted_simulation(options);
    display.adopt_channels(simulation.scene);
    serve_headless(options, simulation, display);
    const LinkReport& report = simulation.host->report();
    fmt::print("{}\n", report.summary());
    if (!report.last_error.empty()) fmt::print("last error: {}\n", report.last_error);
}

}  // namespace eyepoint
