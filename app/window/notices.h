// What the window says over the picture, besides the instructor.
#pragma once

#include "app/window/live_scene.h"

namespace eyepoint {

// Of whatever most needs the user's attention now; empty if nothing does.
[[nodiscard]] std::string standing_notice(const LiveScene& live, const Bindings& bindings);

}  // namespace eyepoint
