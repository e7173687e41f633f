// Finds what must be drawn into shadow maps, whether or not it is in view.
#pragma once

#include "scene/ground/ground_painter.h"
#include "scene/query/world_query.h"
#include "scene/shade/shade_list.h"

namespace eyepoint {

inline constexpr double lamp_shadow_reach_m = 150.0;

// What may shade anything within `reach_m` of the eye, less what is too small for the maps there.
[[nodiscard]] Features sun_casters(const WorldQuery& query, ObjectSet sets, const PaintOptions& light,
                                   const dvec3& eye_m, double reach_m);

// What stands in the beam of a lamp, but for the vehicle that carries it.
[[nodiscard]] Features lamp_casters(const WorldQuery& query, const Pose& lamp);

}  // namespace eyepoint
