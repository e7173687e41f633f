#include <nlohmann/json.hpp>
#include <sys/resource.h>

#include <map>

#include "app/cli/device_argument.h"
#include "app/commands/commands.h"
#include "core/parallel.h"
#include "core/statistics.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "render/diagnostics/fill_gauge.h"
#include "render/gl/context.h"
#include "render/gl/driver_traffic.h"
#include "render/renderer.h"
#include "scene/frame/front_end.h"
#include "sim/camera.h"
#include "sim/headless_renderer.h"

namespace eyepoint {
namespace {

constexpr double route_s_per_frame = 1.0 / 30.0;
constexpr int frames_per_profile = 15;
constexpr int frames_per_fill = 3;

double rounded(double value) { return std::round(100.0 * value) / 100.0; }

double peak_memory_mb() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) * 1024.0 / 1e6;
}

// The vehicle is carried along the route, and seen as a user would see it.
Frame frame_on_route(FrontEnd& front_end, const Simulator& simulator, double time_s, const Display& display,
                     SeenFrom from) {
    const Scene& scene = simulator.scene();
    Pose eye = scene.route.at(time_s, scene.world->terrain());
    Snapshot snapshot = simulator.snapshot(from);
    snapshot.lights.clear();  // they would be left where the vehicle stands
    snapshot.time_s = time_s;
    SunClock clock = simulator.sun_clock();
    clock.advance(simulator.environment().sun_rate * time_s, snapshot.sun);
    snapshot.heavens = clock.heavens();
    simulator.objects().show_in(snapshot);
    if (snapshot.vehicle) {
        snapshot.vehicle->pose = eye;
        eye = from == SeenFrom::cockpit
                  ? eye.apply(simulator.vehicle()->viewpoints().pilot)
                  : chase_pose(simulator.vehicle()->viewpoints(), eye.position_m,
                               to_attitude(eye.rotation).heading_deg, 0.0, scene.world->terrain());
    }
    return front_end.build(snapshot, FrameRequest{display.views(eye)}, simulator.environment().settings);
}

// Each figure of each frame, summed over its channels.
class Samples {
public:
    void add(std::string_view name, double value) { frame_[name] += value; }
    void end_frame() {
        for (const auto& [name, value] : std::exchange(frame_, {})) all[name].push_back(value);
    }

    std::map<std::string_view, std::vector<double>> all;

private:
    std::map<std::string_view, double> frame_;
};

void print_as_text(const nlohmann::ordered_json& report) {
    for (const auto& [name, value] : report.items()) {
        if (!value.is_object()) {
            fmt::print("{:<20} {}\n", name, value.is_string() ? value.get<std::string>() : value.dump());
            continue;
        }
        fmt::print("{}\n", name);
        for (const auto& [pass, ms] : value.items()) fmt::print("  {:<18} {}\n", pass, ms.dump());
    }
}

}  // namespace

void bench_command(const BenchOptions& options) {
    const Stopwatch since_start;
    Display display{options.display};
    const int frames = parse_count("--frames", options.frames, 1, 100'000);
    constexpr std::array<std::string_view, 2> views{"chase", "cockpit"};
    const auto from = static_cast<SeenFrom>(parse_choice("--view", options.view, views));
    const DeviceChoice device = parse_device(options.device);
    Simulator simulator{options.scene.load()};
    simulator.environment().settings.set("overload_control", 0);
    display.adopt_channels(simulator.scene());
    HeadlessRenderer gl{device, print_warning};
    Renderer& renderer = gl.renderer;
    FrontEnd front_end{simulator.scene().world, Pacing::exact};
    const auto build = [&](int number) {
        return frame_on_route(front_end, simulator, number * route_s_per_frame, display, from);
    };
    for (const Frame first = build(0); const DrawList& list : first.channels) renderer.draw(list);
    renderer.finish();
    const double first_frame_ms = since_start.elapsed_ms();

    const TrafficMeter meter;
    std::optional<FillGauge> gauge;
    Samples samples;
    Samples passes_ms;
    const bool overlapped = simulator.environment().settings.on("overlap_frames");
    Frame next = overlapped ? build(1) : Frame{};
    for (int number = 0; number < frames; ++number) {
        static_cast<void>(TrafficMeter::take());
        const Stopwatch stopwatch;
        const Frame frame = overlapped ? std::exchange(next, {}) : build(number + 1);
        DriverTraffic traffic;
        const auto draw = [&] {
            for (const DrawList& list : frame.channels)
                samples.add("triangles", static_cast<double>(renderer.draw(list).triangles));
            traffic = TrafficMeter::take();
            renderer.finish();
        };
        if (overlapped)
            side_by_side(draw, [&] { next = build(number + 2); });
        else
            draw();
        samples.add("frame_ms", stopwatch.elapsed_ms());
        samples.add("draw_calls", static_cast<double>(traffic.draw_calls));
        samples.add("bytes_sent", static_cast<double>(traffic.bytes_sent));
        samples.add("driver_waits", static_cast<double>(traffic.waits));
        for (const DrawList& list : frame.channels) {
            if (!overlapped) samples.add("traverse_ms", list.traverse_ms);
            samples.add("objects", static_cast<double>(list.objects.size()));
            passes_ms.add("tiles", list.ground_ms);
            // Waiting after each pass slows a frame, so that is done on an extra one, outside the timing.
            if (number % frames_per_profile == 0)
                for (const PassTime& pass : renderer.draw(list, {.time_passes = true}).passes)
                    passes_ms.add(pass.name, pass.ms);
        }
        // So is a walk that has all the cores to itself.
        if (overlapped && number % frames_per_profile == 0)
            for (const Frame alone = build(number + 1); const DrawList& list : alone.channels)
                samples.add("traverse_ms", list.traverse_ms);
        if (options.fills && number % frames_per_fill == 0) {
            if (!gauge) gauge.emplace(frame.channels.front().view.size_px);
            samples.add("fill_ms", gauge->fill_ms(1));
        }
        samples.end_frame();
        passes_ms.end_frame();
    }

    gl.check();

    auto& counts = samples.all;
    const double peak_mb = peak_memory_mb();  // before the census makes pages that were never drawn
    Summary census = simulator.world().census(simulator.scene().route.start);
    census += simulator.objects().census();
    nlohmann::ordered_json report{{"frames", frames},
                                  {"frame_ms_median", rounded(median(counts["frame_ms"]))},
                                  {"frame_ms_p99", rounded(percentile(counts["frame_ms"], 99.0))},
                                  {"first_frame_ms", rounded(first_frame_ms)},
                                  {"traverse_ms_median", rounded(median(counts["traverse_ms"]))},
                                  {"objects_total", census.objects},
                                  {"objects_drawn", std::lround(median(counts["objects"]))},
                                  {"trees_total", census.trees},
                                  {"triangles", std::lround(median(counts["triangles"]))},
                                  {"peak_memory_mb", rounded(peak_mb)},
                                  {"renderer", renderer_name()}};
    for (const char* name : {"draw_calls", "bytes_sent", "driver_waits"})
        report[name] = std::lround(median(counts[name]));
    if (gauge) {
        report["fill_ms_median"] = rounded(median(counts["fill_ms"]));
        report["frame_fills_median"] = rounded(median(counts["frame_ms"]) / median(counts["fill_ms"]));
    }
    for (const auto& [name, times_ms] : passes_ms.all)
        report["pass_ms_median"][std::string{name}] = rounded(median(times_ms));
    if (options.json)
        fmt::print("{}\n", report.dump(2));
    else
        print_as_text(report);
}

}  // namespace eyepoint
