// The rover's shapes for collisions.
#pragma once

#include "scene/query/contact_cache.h"
#include "vehicles/rover/rover_spec.h"

namespace eyepoint {

[[nodiscard]] Shell rover_shell(const RoverSpec& spec);
[[nodiscard]] std::shared_ptr<const Bumper> rover_bumper(const RoverSpec& spec);

}  // namespace eyepoint
