#include <thread>

#include "app/cli/device_argument.h"
#include "app/cli/idle_options.h"
#include "app/commands/commands.h"
#include "app/window/open_window.h"
#include "core/stopwatch.h"
#include "io/media/image_files.h"
#include "io/text/output_file.h"
#include "sim/camera.h"
#include "sim/host.h"
#include "sim/offscreen_renderer.h"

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
void follow_host(Simulator& simulator, Camera& camera, double longest_s, OutputFile* log) {
    const Host& host = *simulator.host();
    const Stopwatch clock;
    for (double time_s = 0.0; !GracefulStop::asked() && time_s < longest_s;) {
        constexpr double frame_s = 1.0 / 60.0;
        std::this_thread::sleep_for(
            std::chrono::duration<double>{frame_s - std::fmod(clock.elapsed_ms() / 1000.0, frame_s)});
        const double seconds = clock.elapsed_ms() / 1000.0 - time_s;
        time_s += seconds;
        simulator.exchange_with_host(seconds);
        simulator.run_until(time_s);
        camera.follow(simulator, seconds);
        if (const std::optional<Pose> eye = host.eye()) camera.place(*eye);
        if (log != nullptr && (host.vehicle() || host.eye()))
            log->write(log_row(time_s, host.vehicle().value_or(RigidBody{camera.eye()}).pose));
    }
}

// Only the last frame is drawn, and only if it is asked for.
void serve_headless(const ServeOptions& options, Simulator& simulator, Display& display) {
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

    const Host& host = *simulator.host();
    Camera camera{simulator};
    try {
        const GracefulStop stop;
        GracefulStop::take_as_normal_end();
        fmt::print(stderr, "eyepoint: listening on {} port {}\n", options.bind, host.port());
        follow_host(simulator, camera, longest_s, log.get());
    } catch (...) {
        if (log) log->salvage();
        throw;
    }
    if (log) log->commit();
    if (!picture) return;
    if (const std::optional<Field> field = host.field()) display.adopt_field(*field);
    OffscreenRenderer renderer{{.device = device, .on_warning = print_warning}};
    picture->write(
        encode_png(renderer.draw(display.frame_of(simulator, camera.eye()), Outputs::colour).colour));
    picture->commit();
}

Simulator hosted_simulator(const ServeOptions& options) {
    Scene scene = options.scene.load({options.log, options.out});
    scene.tasks.clear();
    // A flight model needs something to move. A CIGI host brings entities of its own.
    if (options.cigi)
        scene.vehicle.reset();
    else if (!scene.vehicle)
        scene.vehicle = {.kind = usual_vehicle(scene.world->body())};
    Simulator simulator{std::move(scene)};
    simulator.follow(options.fdm
                         ? make_fdm_host(simulator.scene(), options.bind, parse_port("--fdm", *options.fdm))
                         : make_cigi_host(simulator.scene(), options.bind,
                                          {parse_port("--cigi", *options.cigi),
                                           parse_port("--reply-port", options.reply_port.value_or(""))},
                                          parse_port("--view", options.view), options.host));
    return simulator;
}

}  // namespace

void serve_command(const ServeOptions& options) {
    if (!options.cigi && !options.fdm)
        throw InputError{{"serve"}, "--cigi or --fdm is required; see `eyepoint serve --help`"};
    Display display{options.display};
    if (!options.headless)
        return run_in_window({.name = options.scene.name,
                              .load = [&] { return LoadedRun{hosted_simulator(options)}; },
                              .display = std::move(display)});
    Simulator simulator = hosted_simulator(options);
    display.adopt_channels(simulator.scene());
    serve_headless(options, simulator, display);
    const LinkReport& report = simulator.host()->report();
    fmt::print("{}\n", report.summary());
    if (!report.last_error.empty()) fmt::print("last error: {}\n", report.last_error);
}

}  // namespace eyepoint
