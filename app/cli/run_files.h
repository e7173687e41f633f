// The log and the recording of a run, each where it is asked for. While either is open, the run must end when
// GracefulStop::asked().
#pragma once

#include "app/cli/stop_signals.h"
#include "app/cli/warning.h"
#include "sim/run_recorder.h"
#include "sim/vehicle_log.h"

namespace eyepoint {

struct RunPaths {
    std::optional<std::string> log;
    std::optional<std::string> record;
};

class RunFiles {
public:
    // Throws InputError.
    RunFiles(const RunPaths& paths, const Simulator& simulator) {
        if ((paths.log || paths.record) && simulator.vehicle() == nullptr)
            throw InputError{{simulator.scene().name}, "the scene has no [vehicle] to run"};
        if (paths.log || paths.record) stop_.emplace();
        if (paths.log) log_.emplace(*paths.log, simulator);
        if (paths.record) recorder_.emplace(*paths.record, simulator);
    }

    // Call after each step.
    void follow(const Simulator& simulator) {
        if (log_) log_->follow(simulator);
        if (!recorder_ || recorder_->is_full()) return;
        recorder_->follow(simulator);
        if (recorder_->is_full() && simulator.time_s() < Recording::longest_s)
            warn("the recording has reached its limit of size at {:.0f} s, and the rest is not recorded",
                 simulator.time_s());
    }

    void note_rewind(std::int64_t steps) {
        if (log_) log_->note_rewind(steps);
    }

    // After this it writes no more.
    void finish(const Simulator& simulator) {
        if (log_) log_->finish(simulator);
        log_.reset();
        if (recorder_) recorder_->finish();
        recorder_.reset();
        stop_.reset();
    }

    // For a run that has failed and cannot be repeated. The recording needs no such help.
    void salvage() noexcept {
        if (log_) log_->salvage();
    }

private:
    std::optional<GracefulStop> stop_;
    std::optional<VehicleLog> log_;
    std::optional<RunRecorder> recorder_;
};

}  // namespace eyepoint
