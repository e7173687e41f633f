// Records all of a Simulator's vehicles, to be replayed.
#pragma once

#include "io/runs/recording_writer.h"
#include "sim/simulator.h"

namespace eyepoint {

class RunRecorder {
public:
    // The scene must have a vehicle. Throws InputError if the file cannot be written.
    RunRecorder(const std::filesystem::path& path, const Simulator& simulator);

    // Call after each step. Both throw std::runtime_error, as when the disk is full.
    void follow(const Simulator& simulator);
    void finish() { writer_.finish(); }
    // It has reached a recording's limit of time or size, and takes no more.
    [[nodiscard]] bool is_full() const { return writer_.is_full(); }

private:
    std::int64_t task_begun_step_ = -1;
    RecordingWriter writer_;
};

}  // namespace eyepoint
