#pragma once

#include "sim/simulator.h"

namespace eyepoint {

// Lists the database as a tree, and lets the user add, move and remove live objects. Returns the world's
// sphere for whatever the mouse is over.
[[nodiscard]] std::optional<Sphere> browse_objects(Simulator& simulator, const Pose& eye);

}  // namespace eyepoint
