// The thresholds of opacity, from the file that the shaders read them in.
#pragma once

#include <cstdint>

namespace eyepoint {

namespace glsl {
#include "shaders/common/opacity.glsl"
}

// The alpha of an opaque solid that has no texture, so that any step in its colour is an edge.
inline constexpr std::uint8_t plain_solid_alpha = glsl::plain_solid_mark;

}  // namespace eyepoint
