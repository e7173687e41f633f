// Flies or drives a task through the same controls as a person, with no assist.
#pragma once

#include <memory>

#include "vehicles/tasks/task_plan.h"

namespace eyepoint {

class Autopilot {
public:
    virtual ~Autopilot() = default;

    // For the next step.
    [[nodiscard]] virtual Controls step(const Vehicle& vehicle) = 0;
};

// The world must outlive them.
[[nodiscard]] std::unique_ptr<Autopilot> make_pilot(const TaskPlan& plan, const World& world);
[[nodiscard]] std::unique_ptr<Autopilot> make_driver(const TaskPlan& plan, const World& world);

[[nodiscard]] inline std::unique_ptr<Autopilot> make_autopilot(const TaskPlan& plan, const World& world) {
    return plan.start.kind == VehicleKind::rover ? make_driver(plan, world) : make_pilot(plan, world);
}

}  // namespace eyepoint
