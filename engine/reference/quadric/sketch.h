// Draws an object's working, as the paper's figure 5 does.
#pragma once

#include "reference/machine.h"
#include "reference/quadric/z_bands.h"

namespace eyepoint::scan {

[[nodiscard]] Sketch sketch_of(const EyeObject& object, ivec2 size_px);

}  // namespace eyepoint::scan
