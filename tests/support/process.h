// Runs other programs, the built one among them, as a user's shell would.
#pragma once

#include <csignal>

#include "tests/support/files.h"

namespace eyepoint::test {

using Words = std::vector<std::string>;

struct Outcome {
    int status = 0;  // 128 and up for a signal
    std::string out;
    std::string err;
};

// It is stopped if it is still running when this goes.
class Process {
public:
    // `environment` holds NAME=VALUE words to add.
    explicit Process(const Words& command, const Words& environment = {}, const std::string& directory = ".");
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    [[nodiscard]] std::string out_so_far() const { return read_bytes(streams_.path("out")); }
    [[nodiscard]] std::string err_so_far() const { return read_bytes(streams_.path("err")); }
    Outcome wait();
    // Asks it to end, and waits.
    Outcome stop(int signal = SIGTERM);

private:
    Folder streams_;
    int id_ = 0;
};

[[nodiscard]] Words eyepoint_command(Words arguments);

inline Outcome run_eyepoint(Words arguments, const Words& environment = {}) {
    return Process{eyepoint_command(std::move(arguments)), environment}.wait();
}

}  // namespace eyepoint::test
