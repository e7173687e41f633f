// Binds keys, buttons, hats and axes to what they do.
#pragma once

#include "vehicles/control_mapping.h"

namespace eyepoint {

// `awaiting_key` is the action that the next key is for, if any.
void draw_controls_page(ControlMapping& mapping, std::optional<Action>& awaiting_key);

}  // namespace eyepoint
