// Flies an autorotation: the glide, the flare, and the cushion. With no engine there is no path that it could
// keep to.
#pragma once

#include "vehicles/tasks/autopilot.h"

namespace eyepoint {

[[nodiscard]] std::unique_ptr<Autopilot> make_glide_pilot(const TaskPlan& plan, const World& world);

}  // namespace eyepoint
