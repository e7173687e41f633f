// How long the GPU spends on each frame, by timer queries. They are read some frames late, so nothing waits.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "core/stopwatch.h"
#include "render/gl/gl_objects.h"

namespace eyepoint {

// Contexts do not share queries: make, use and destroy it with the same one current.
class GpuTimer {
public:
    static constexpr std::size_t frames_late = 2;  // at least

    // Adds the commands that `draw` gives to this frame's time. Calls cannot nest.
    void time(const std::function<void()>& draw);
    // The time of the newest frame whose results have come in since the last call. A driver that has no
    // clock never gives one.
    [[nodiscard]] std::optional<double> end_frame();

private:
    using Query = GlHandle<&glGenQueries, &glDeleteQueries>;

    Stopwatch since_made_;
    std::vector<Query> this_frame_;
    std::deque<std::vector<Query>> awaited_;  // the oldest frame first
    std::vector<Query> spare_;
};

}  // namespace eyepoint
