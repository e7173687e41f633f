#include "render/gl/gpu_timer.h"

#include "core/stopwatch.h"
#include "render/diagnostics/fill_gauge.h"
#include "render/gl/context.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

// Nothing here needs the machine to be quick: times are only compared with one another.
TEST_CASE("the timer gives each frame's own time, two frames late", "[render]") {
    const HeadlessContext context;
    const FillGauge small{{16, 16}};
    const FillGauge large{{1024, 1024}};
    GpuTimer timer;
    std::vector<double> timed_ms;
    std::vector<double> waited_ms;
    constexpr std::size_t frames = 12;
    for (std::size_t frame = 0; frame < frames + GpuTimer::frames_late; ++frame) {
        const Stopwatch stopwatch;
        timer.time([&] { static_cast<void>((frame % 2 == 0 ? small : large).fill_ms(1)); });
        timer.time([&] { static_cast<void>(small.fill_ms(1)); });  // as a second channel
        glFinish();
        waited_ms.push_back(stopwatch.elapsed_ms());
        const std::optional<double> gpu_ms = timer.end_frame();
        // The first result may be refused, as some drivers give nonsense for it.
        if (frame != GpuTimer::frames_late) REQUIRE(gpu_ms.has_value() == (frame > GpuTimer::frames_late));
        if (frame >= GpuTimer::frames_late) timed_ms.push_back(gpu_ms.value_or(waited_ms[0]));
    }
    require_no_gl_error();
    CAPTURE(timed_ms, waited_ms);
    std::array<double, 2> least_ms{infinity, infinity};
    for (std::size_t frame = 0; frame < frames; ++frame) {
        CHECK(timed_ms[frame] <= 1.01 * waited_ms[frame]);  // the driver has a clock of its own
        least_ms.at(frame % 2) = std::min(least_ms.at(frame % 2), timed_ms[frame]);
    }
    CHECK(least_ms[1] > least_ms[0]);  // it has 2,000 times the pixels
}

}  // namespace
}  // namespace eyepoint::test
