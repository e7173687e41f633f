// The log and the recording of a run, each where it is asked for. While either is open, the run must end when
// GracefulStop::asked().
#pragma once

#include "app/stop_signals.h"
#include "app/vehicle_log.h"
#include "io/scene/recording_file.h"

namespace eyepoint {

struct RunPaths {
    std::optional<std::string> log;
    std::optional<std::string> record;
};

class RunFiles {
public:
    // Throws InputError.
    RunFiles(const RunPaths& paths, const Simulation& simulation) {
        if ((paths.log || paths.record) && simulation.vehicle() == nullptr)
            throw InputError{{simulation.scene.name}, "the scene has no [vehicle] to run"};
        if (paths.log || paths.record) stop_.emplace();
        if (paths.log) log_.emplace(*paths.log, simulation);
        if (paths.record) recorder_.emplace(*paths.record, simulation.scene, *simulation.vehicle());
    }

    // Call after each step.
    void follow(const Simulation& simulation) {
        if (log_) log_->follow(simulation);
        if (recorder_ && simulation.steps() % Recording::steps_per_row == 0)
            recorder_->add_row(simulation.scene, *simulation.vehicle());
    }

    // After this it writes no more.
    void finish(const Simulation& simulation) {
        if (log_) log_->finish(simulation);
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
    std::optional<Recorder> recorder_;
};

}  // namespace eyepoint
