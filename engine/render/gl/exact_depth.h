// Every shader gives depth as ARB_clip_control takes it: from 1 at the near plane to 0 at the sky. Plain
// OpenGL 3.3 would store half of that plus a half, which rounds away the small values of distant things. So
// there, each fragment shader writes the depth itself. It costs the driver its early depth test.
#pragma once

#include "render/gl/uniform_relay.h"

namespace eyepoint {

[[nodiscard]] ProgramSource with_exact_depth(const ProgramSource& source);

}  // namespace eyepoint
