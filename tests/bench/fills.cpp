// States each scene's frame time, and each pass's, in fills.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/statistics.h"
#include "core/stopwatch.h"
#include "io/scene/scene_file.h"
#include "reference/machine.h"
#include "render/diagnostics/fill_gauge.h"
#include "render/gl/context.h"
#include "scene/frame/front_end.h"
#include "tests/support/process.h"

namespace eyepoint {
namespace {

double fill_ms(ivec2 size_px) {
    const HeadlessContext context;
    return FillGauge{size_px}.fill_ms(101);
}

nlohmann::json bench_of(const test::Words& arguments, const test::Words& environment) {
    const test::Outcome outcome = test::run_eyepoint(arguments, environment);
    if (outcome.status != 0) throw std::runtime_error{outcome.err};
    return nlohmann::json::parse(outcome.out);
}

double first_frame_s(const nlohmann::json& bench) { return bench["first_frame_ms"].get<double>() / 1000.0; }

// From the list of objects to the last pixel, at the size of the machine's own pictures.
void report_machine(const std::string& scene_name, std::string_view name, ivec2 size_px) {
    const Scene scene = load_scene(scene_name);
    LiveObjects objects{scene.world};
    for (const LiveObject& object : scene.live_objects) objects.add(object);
    Snapshot snapshot{.sun = scene.sun};
    objects.show_in(snapshot);
    View view{.eye = scene.opening_view.value_or(Pose{}), .size_px = size_px};
    if (scene.vehicle) {
        const auto vehicle = make_vehicle(*scene.world, *scene.vehicle);
        snapshot.vehicle = vehicle->figure(SeenFrom::outside);
        const glm::dquat look = to_rotation({scene.vehicle->heading_deg + scene.chase_turn_deg});
        view.eye = {vehicle->body().pose.position_m + look * vehicle->viewpoints().chase_m, look};
    }
    const DrawList list = FrontEnd{scene.world, Pacing::exact}.build(snapshot, view, scene.settings);
    const Pipeline& pipeline = *std::ranges::find(reference_pipelines(), name, &Pipeline::name);

    const double before_ms = fill_ms(view.size_px);
    std::vector<double> times_ms(9);
    std::ranges::generate(times_ms, [&] {
        const Stopwatch stopwatch;
        static_cast<void>(pipeline.load(list)->draw());
        return stopwatch.elapsed_ms();
    });
    fmt::print(
        "  the {} pipeline at {}x{}: {:.1f} fills of that size ({:.0f} ms), and {:.0f} ms more to "
        "paint the ground and walk the objects\n",
        name, size_px.x, size_px.y, 2.0 * median(times_ms) / (before_ms + fill_ms(view.size_px)),
        median(times_ms), list.ground_ms + list.traverse_ms);
}

void report(const std::string& scene) {
    // Mesa's cache of compiled shaders starts empty, as on a first run.
    const test::Folder folder;
    const test::Words cache{"MESA_SHADER_CACHE_DIR=" + folder.path("shaders")};
    const nlohmann::json bench = bench_of({"bench", scene, "--fills", "--json"}, cache);
    const nlohmann::json second_run = bench_of({"bench", scene, "--frames", "1", "--json"}, cache);
    const auto one_fill_ms = bench["fill_ms_median"].get<double>();
    const auto fills = [&](const nlohmann::json& ms) { return ms.get<double>() / one_fill_ms; };
    fmt::print("{}: {:.1f} fills a frame ({:.1f} ms; one fill is {:.2f} ms), on {}\n", scene,
               fills(bench["frame_ms_median"]), bench["frame_ms_median"].get<double>(), one_fill_ms,
               bench["renderer"].get<std::string>());
    fmt::print(
        "  99th percentile {:.1f} fills; peak memory {:.0f} MB; start to first frame {:.1f} s, or {:.1f} s "
        "with shaders kept\n  passes:",
        fills(bench["frame_ms_p99"]), bench["peak_memory_mb"].get<double>(), first_frame_s(bench),
        first_frame_s(second_run));
    for (const auto& [name, ms] : bench["pass_ms_median"].items()) fmt::print(" {} {:.1f},", name, fills(ms));
    fmt::print(" traverse {:.1f}\n", fills(bench["traverse_ms_median"]));
    if (scene == "gardner") report_machine(scene, "quadric", {640, 480});
    if (scene == "airfield") report_machine(scene, "segment", {512, 512});
}

}  // namespace
}  // namespace eyepoint

int main(int count, char** words) {
    try {
        using eyepoint::test::Words;
        for (const std::string& scene :
             count > 1 ? Words{words + 1, words + count}
                       : Words{"forest", "moon", "million", "gardner", "airfield", "descent"})
            eyepoint::report(scene);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
