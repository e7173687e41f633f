#pragma once

#include <chrono>

namespace eyepoint {

// For reports and for pacing a window. Nothing that is simulated or written to a file may depend on it.
class Stopwatch {
public:
    [[nodiscard]] double elapsed_ms() const {
        return std::chrono::duration<double, std::milli>(Clock::now() - start_).count();
    }
    // The time so far; then starts again.
    double lap_ms() {
        const Clock::time_point start = start_;
        start_ = Clock::now();
        return std::chrono::duration<double, std::milli>(start_ - start).count();
    }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

}  // namespace eyepoint
