// Shows on standard error how a long job is going.
#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <string>

#include "core/stopwatch.h"

namespace eyepoint {

// A terminal gets a bar. A log gets a line for each tenth, once the job has proved slow.
class Progress {
public:
    explicit Progress(std::string job) : job_{std::move(job)} {}
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() {
        if (terminal_ && percent_ >= 0) std::fputc('\n', stderr);
    }

    void reach(double share) {
        const int percent = static_cast<int>(100.0 * share);
        if (terminal_ ? percent == percent_
                      : percent / 10 == percent_ / 10 || since_start_.elapsed_ms() < 5000.0)
            return;
        percent_ = percent;
        fmt::print(stderr, "{} [{:<25}] {:3}%{}", job_,
                   std::string(static_cast<std::size_t>(percent / 4), '#'), percent, terminal_ ? '\r' : '\n');
    }

private:
    std::string job_;
    bool terminal_ = isatty(STDERR_FILENO) != 0;
    int percent_ = -10;
    Stopwatch since_start_;
};

}  // namespace eyepoint
