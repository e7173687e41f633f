// The page that binds axes and buttons.
#pragma once

#include "vehicles/control_mapping.h"

namespace eyepoint {

void draw_controls_page(ControlMapping& mapping);

}  // namespace eyepoint
