// What happens to a vehicle at one instant.
#pragma once

#include <variant>

#include "sim/scenario.h"

namespace eyepoint {

struct Touchdown {
    double sink_m_s = 0.0;
};

// It can go no farther without a reset.
struct Crash {
    std::string cause;  // as in "the main rotor struck a birch"
};

struct Event {
    double time_s = 0.0;
    EntityId entity{};
    std::variant<Touchdown, Strike, Crash, Warning> what;  // a warning is given as it comes on
};

// Finds events in how a vehicle changes from step to step, so a replay has them too.
class EventWatch {
public:
    // Call after each step, and it adds to `events`. The first call only takes note.
    void observe(const VehiclePlan& plan, const Vehicle& vehicle, const Event& now,
                 std::vector<Event>& events);

    [[nodiscard]] Warnings warnings() const { return warnings_; }

private:
    bool begun_ = false;
    int steps_in_air_ = 0;
    int steps_clear_ = steps_per_second;
    double sink_m_s_ = 0.0;
    bool wrecked_ = false;
    Warnings warnings_;
};

}  // namespace eyepoint
