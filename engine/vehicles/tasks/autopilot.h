// Flies or drives a task through the same controls as a person, with no assist.
#pragma once

#include <memory>
#include <stdexcept>

#include "vehicles/tasks/task_plan.h"

namespace eyepoint {

class Autopilot {
public:
    virtual ~Autopilot() = default;

    // For the next step.
    [[nodiscard]] virtual Controls step(const Vehicle& vehicle) = 0;
    // A copy that goes on just as this would.
    [[nodiscard]] virtual std::unique_ptr<Autopilot> clone() const {
        throw std::logic_error{"this autopilot cannot be copied"};
    }
};

// The world must outlive them.
[[nodiscard]] std::unique_ptr<Autopilot> make_pilot(const TaskPlan& plan, const World& world);
[[nodiscard]] std::unique_ptr<Autopilot> make_driver(const TaskPlan& plan, const World& world);

// Whichever suits the task's vehicle.
[[nodiscard]] std::unique_ptr<Autopilot> make_autopilot(const TaskPlan& plan, const World& world);

}  // namespace eyepoint
