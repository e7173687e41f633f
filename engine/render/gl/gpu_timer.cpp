#include "render/gl/gpu_timer.h"

#include <algorithm>

namespace eyepoint {

void GpuTimer::time(const std::function<void()>& draw) {
    if (spare_.empty()) spare_.emplace_back();
    this_frame_.push_back(std::move(spare_.back()));
    spare_.pop_back();
    glBeginQuery(GL_TIME_ELAPSED, this_frame_.back().id());
    try {
        draw();
    } catch (...) {
        glEndQuery(GL_TIME_ELAPSED);
        throw;
    }
    glEndQuery(GL_TIME_ELAPSED);
}

std::optional<double> GpuTimer::end_frame() {
    constexpr std::size_t most_awaited = 16;  // of a driver that never answers
    const auto has_result = [](const Query& query) {
        GLint available = GL_FALSE;
        glGetQueryObjectiv(query.id(), GL_QUERY_RESULT_AVAILABLE, &available);
        return available != GL_FALSE;
    };
    awaited_.push_back(std::exchange(this_frame_, {}));
    if (awaited_.size() > most_awaited) awaited_.pop_front();
    std::optional<double> newest_ms;
    for (; awaited_.size() > frames_late && std::ranges::all_of(awaited_.front(), has_result);
         awaited_.pop_front()) {
        GLuint64 frame_ns = 0;
        for (Query& query : awaited_.front()) {
            GLuint64 part_ns = 0;
            glGetQueryObjectui64v(query.id(), GL_QUERY_RESULT, &part_ns);
            frame_ns += part_ns;
            spare_.push_back(std::move(query));
        }
        // Mesa can start a context's first query from when the machine did.
        const double frame_ms = 1e-6 * static_cast<double>(frame_ns);
        if (frame_ns > 0 && frame_ms < 1.1 * since_made_.elapsed_ms()) newest_ms = frame_ms;
    }
    return newest_ms;
}

}  // namespace eyepoint
