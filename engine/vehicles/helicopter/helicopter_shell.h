// The helicopter's shapes for collisions.
#pragma once

#include "scene/query/contact_cache.h"
#include "vehicles/helicopter/helicopter_spec.h"

namespace eyepoint {

// From the nose to the tail.
inline constexpr std::array fuselage_spheres{Sphere{{0.0, 3.2, -0.65}, 0.45}, Sphere{{0.0, 1.8, -0.3}, 0.75},
                                             Sphere{{0.0, 0.4, -0.25}, 0.8},  Sphere{{0.0, -1.1, -0.2}, 0.8},
                                             Sphere{{0.0, -2.8, 0.15}, 0.45}, Sphere{{0.0, -4.8, 0.35}, 0.5}};

[[nodiscard]] Shell helicopter_shell();
[[nodiscard]] std::shared_ptr<const Bumper> helicopter_bumper(const HelicopterSpec& spec);
// The bumper's spheres, with more for both rotors and the fin.
[[nodiscard]] std::vector<Sphere> helicopter_room(const HelicopterSpec& spec);

}  // namespace eyepoint
