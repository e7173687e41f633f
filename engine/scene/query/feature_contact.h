// Where wheels and capsules meet one mesh or quadric.
#pragma once

#include "scene/objects/shapes.h"
#include "scene/query/probes.h"

namespace eyepoint {

struct ContactPoint {
    dvec3 position_m;  // on the capsule
    Touch touch;       // its depth is negative while there is still a gap
    std::string_view name;
};

// The deepest. A wheel counts as the ellipsoid within it, which has no edge to catch between triangles.
[[nodiscard]] Touch touch_of(const Solid& solid, const Roller& roller);
[[nodiscard]] Touch touch_of(const Quadric& quadric, const Roller& roller);

// Adds those whose gap is under `margin_m`.
void add_contacts(const Solid& solid, const Capsule& capsule, double margin_m,
                  std::vector<ContactPoint>& contacts);
void add_contacts(const Quadric& quadric, const Capsule& capsule, double margin_m,
                  std::vector<ContactPoint>& contacts);

}  // namespace eyepoint
