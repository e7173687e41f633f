// A scene in motion: its vehicle, its live objects, any task, and its clock.
#pragma once

#include "app/host.h"
#include "io/scene/scene_file.h"
#include "vehicles/external_vehicle.h"
#include "vehicles/recording.h"
#include "vehicles/tasks/autopilot.h"
#include "vehicles/tasks/judge.h"

namespace eyepoint {

enum class FlownBy { user, autopilot };

class Simulation {
public:
    explicit Simulation(Scene loaded);

    // Puts the vehicle back at its start, or the task's. The clock runs on, so that a log's times never
    // repeat.
    void reset();
    void begin_task(const TaskPlan& task, FlownBy flown_by);
    void leave_task();
    // From now on the vehicle does as the recording says. Throws InputError, naming `source`, if it is
    // another vehicle.
    void play(std::shared_ptr<const Recording> recording, const Source& source);
    // From now on the host moves the scene's vehicle, if it has one.
    void follow(std::unique_ptr<Host> link);
    // Once a frame, where there is a host.
    void exchange_with_host(double seconds);
    // Within a replay.
    void seek(std::int64_t step);
    void step(const Controls& controls);

    [[nodiscard]] Assist assist() const;
    [[nodiscard]] std::int64_t steps() const { return steps_; }
    [[nodiscard]] double time_s() const { return static_cast<double>(steps_) / steps_per_second; }
    // Each may be null.
    [[nodiscard]] const Vehicle* vehicle() const { return replay_ ? replay_.get() : vehicle_.get(); }
    [[nodiscard]] const Judge* judge() const { return judge_.get(); }
    [[nodiscard]] const Replay* replay() const { return replay_.get(); }
    [[nodiscard]] bool on_autopilot() const { return autopilot_ != nullptr; }
    [[nodiscard]] bool takes_controls() const { return !autopilot_ && !replay_ && !host; }

    [[nodiscard]] Snapshot snapshot(SeenFrom from) const;

    Scene scene;
    LiveObjects objects{scene.world};
    Tracks tracks;
    std::unique_ptr<Host> host;  // may be null

private:
    void lay_tracks();

    std::unique_ptr<Vehicle> vehicle_;
    std::unique_ptr<Replay> replay_;
    ExternalVehicle* puppet_ = nullptr;  // the vehicle, under a host
    std::unique_ptr<Judge> judge_;
    std::unique_ptr<Autopilot> autopilot_;
    Conditions conditions_;
    std::pair<Wind, Sun> outside_tasks_;
    std::int64_t steps_ = 0;
};

[[nodiscard]] inline std::int64_t steps_in(double seconds) {
    return std::llround(seconds * steps_per_second);
}

// With hands off. A helicopter that starts in the air holds its height.
void run_until(Simulation& simulation, double time_s);

}  // namespace eyepoint
