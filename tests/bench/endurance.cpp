// Travels 20 km in half an hour of real time, paced and paged as a window is, and tells of stalls and memory.
#include <fmt/format.h>
#include <malloc.h>
#include <unistd.h>

#include <fstream>

#include "core/statistics.h"
#include "core/stopwatch.h"
#include "io/scene/scene_file.h"
#include "render/gl/context.h"
#include "render/renderer.h"
#include "scene/frame/front_end.h"

namespace eyepoint {
namespace {

constexpr int legs = 10;
constexpr double leg_m = 2000.0;
constexpr double leg_s = 180.0;

double resident_mb() {
    double pages = 0.0;
    std::ifstream{"/proc/self/statm"} >> pages >> pages;
    return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

// A leak would show here; the allocator's spare room shows only in the resident size.
double allocated_mb() {
    const auto heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

void travel(const std::string& scene_name) {
    const Scene scene = load_scene(scene_name);
    Route route = scene.route;
    route.speed_m_s = leg_m / leg_s;
    route.turn_deg_s = 0.0;
    route.above_ground_m = std::max(route.above_ground_m, 1.5);
    const HeadlessContext context;
    Renderer renderer;
    FrontEnd front_end{scene.world, Pacing::live};
    const auto draw = [&](double time_s, double frame_s) {
        const FrameRequest request{.views = {{.eye = route.at(time_s, scene.world->terrain())}},
                                   .live_seconds = frame_s,
                                   .scale = 0.5};
        renderer.draw(
            front_end.build({.sun = scene.sun, .time_s = time_s}, request, scene.settings).channels[0],
            {.scale = request.scale});
        renderer.finish();
    };
    draw(0.0, 0.0);

    fmt::print("km,frames,median_ms,p99_ms,longest_ms,most_pages_awaited,resident_mb,allocated_mb\n");
    const Stopwatch clock;
    for (int leg = 1; leg <= legs; ++leg) {
        std::vector<double> frames_ms;
        std::size_t awaited = 0;
        while (clock.elapsed_ms() < 1000.0 * leg_s * leg) {
            const Stopwatch stopwatch;
            draw(clock.elapsed_ms() / 1000.0, frames_ms.empty() ? 0.0 : frames_ms.back() / 1000.0);
            frames_ms.push_back(stopwatch.elapsed_ms());
            awaited = std::max(awaited, front_end.pages_awaited());
        }
        fmt::print("{},{},{:.0f},{:.0f},{:.0f},{},{:.0f},{:.0f}\n", leg * leg_m / 1000.0, frames_ms.size(),
                   median(frames_ms), percentile(frames_ms, 99.0), std::ranges::max(frames_ms), awaited,
                   resident_mb(), allocated_mb());
        std::fflush(stdout);
    }
}

}  // namespace
}  // namespace eyepoint

int main(int count, char** arguments) {
    try {
        eyepoint::travel(count > 1 ? arguments[1] : "moon");
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
