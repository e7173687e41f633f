#include <nlohmann/json.hpp>
#include <sys/resource.h>

#include <map>

#include "app/camera.h"
#include "app/commands/commands.h"
#include "core/statistics.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "render/context.h"
#include "render/renderer.h"
#include "scene/front_end.h"

namespace eyepoint {
namespace {

constexpr double route_s_per_frame = 1.0 / 30.0;
constexpr int frames_per_profile = 15;

double rounded(double value) { return std::round(100.0 * value) / 100.0; }

double peak_memory_mb() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) * 1024.0 / 1e6;
}

// The vehicle is carried along the route, and seen from behind as a user would see it.
DrawList frame_on_route(FrontEnd& front_end, const Simulation& simulation, double time_s, ivec2 size_px) {
    const Scene& scene = simulation.scene;
    View view{.eye = scene.route.at(time_s, scene.world->terrain()), .size_px = size_px};
    Snapshot snapshot = simulation.snapshot(SeenFrom::outside);
    if (snapshot.vehicle) {
        snapshot.vehicle->pose = view.eye;
        view.eye = chase_pose(simulation.vehicle()->viewpoints(), view.eye.position_m,
                              to_attitude(view.eye.rotation).heading_deg, 0.0, scene.world->terrain());
    }
    return front_end.build(snapshot, view, scene.settings);
}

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
    const ivec2 size_px = parse_size(options.size);
    const double frames = parse_within("--frames", options.frames, 1.0, 100'000.0);
    if (frames != std::floor(frames))
        throw InputError{{"--frames"},
                         fmt::format("expected a whole number, found {}", in_quotes(options.frames))};
    const Simulation simulation{options.scene.load()};
    const HeadlessContext context;
    Renderer renderer;
    FrontEnd front_end{simulation.scene.world, Pacing::exact};
    renderer.draw(frame_on_route(front_end, simulation, 0.0, size_px));
    renderer.finish();
    const double first_frame_ms = since_start.elapsed_ms();

    std::map<std::string_view, std::vector<double>> counts;
    std::map<std::string_view, std::vector<double>> passes_ms;
    for (int frame = 0; frame < frames; ++frame) {
        const Stopwatch stopwatch;
        const DrawList list = frame_on_route(front_end, simulation, (frame + 1) * route_s_per_frame, size_px);
        const RenderReport drawn = renderer.draw(list);
        renderer.finish();
        counts["frame_ms"].push_back(stopwatch.elapsed_ms());
        counts["traverse_ms"].push_back(list.traverse_ms);
        counts["objects"].push_back(static_cast<double>(list.objects.size()));
        counts["triangles"].push_back(static_cast<double>(drawn.triangles));
        passes_ms["tiles"].push_back(list.ground_ms);
        // Waiting after each pass slows a frame, so that is done on an extra one, outside the timing.
        if (frame % frames_per_profile == 0)
            for (const PassTime& pass : renderer.draw(list, {.time_passes = true}).passes)
                passes_ms[pass.name].push_back(pass.ms);
    }

    const Census census = simulation.scene.world->census(simulation.scene.route.start);
    nlohmann::ordered_json report{{"frames", static_cast<int>(frames)},
                                  {"frame_ms_median", rounded(median(counts["frame_ms"]))},
                                  {"frame_ms_p99", rounded(percentile(counts["frame_ms"], 99.0))},
                                  {"first_frame_ms", rounded(first_frame_ms)},
                                  {"traverse_ms_median", rounded(median(counts["traverse_ms"]))},
                                  {"objects_total", census.objects},
                                  {"objects_drawn", std::lround(median(counts["objects"]))},
                                  {"trees_total", census.trees},
                                  {"triangles", std::lround(median(counts["triangles"]))},
                                  {"peak_memory_mb", rounded(peak_memory_mb())},
                                  {"renderer", renderer_name()}};
    for (const auto& [name, times_ms] : passes_ms)
        report["pass_ms_median"][std::string{name}] = rounded(median(times_ms));
    if (options.json)
        fmt::print("{}\n", report.dump(2));
    else
        print_as_text(report);
}

}  // namespace eyepoint
