// How far a probe is from the surface of one feature.
#pragma once

#include "scene/query/probes.h"
#include "scene/world/world.h"

namespace eyepoint {

// Each may give anything from `within_m` up for what is no nearer than that.
[[nodiscard]] double distance_to(const WorldPlan& plan, const Tree& tree, const Probe& probe,
                                 double within_m);
[[nodiscard]] double distance_to(const WorldPlan& plan, const Solid& solid, const Probe& probe,
                                 double within_m);
[[nodiscard]] double distance_to(const WorldPlan& plan, const Quadric& quadric, const Probe& probe,
                                 double within_m);
[[nodiscard]] double distance_to(const WorldPlan& plan, const Face& face, const Probe& probe,
                                 double within_m);
// Negative under the ground.
[[nodiscard]] double distance_to(const Terrain& terrain, const Probe& probe);

[[nodiscard]] dvec3 nearest_on_triangle(const std::array<dvec3, 3>& corners, const dvec3& point);

}  // namespace eyepoint
