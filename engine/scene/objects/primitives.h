// The convex solids that a scene builds its structures from.
#pragma once

#include <array>
#include <string_view>

#include "scene/objects/mesh.h"

namespace eyepoint {

// A cylinder and a cone stand on the vertical axis. A roof's ridge runs north.
enum class Primitive { box, cylinder, cone, roof };
inline constexpr std::array<std::string_view, 4> primitive_names{"box", "cylinder", "cone", "roof"};

// It fills a box of this size about the origin. Its top is `taper` times as wide as it would be.
[[nodiscard]] Mesh primitive_mesh(Primitive shape, vec3 size_m, float taper, const Material& material);

}  // namespace eyepoint
