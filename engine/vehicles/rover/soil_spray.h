// The soil that the rover's wheels throw up. With no air to slow it, each grain follows a parabola.
#pragma once

#include "vehicles/looks.h"
#include "vehicles/rover/rover_spec.h"

namespace eyepoint {

// A grain leaves a rolling wheel's rim at the rim's own velocity, `release_rad` past the bottom. This is
// where it is so long after: behind the wheel's hub, and above the ground.
[[nodiscard]] dvec2 thrown_grain_m(double wheel_radius_m, double speed_m_s, double release_rad,
                                   double gravity_m_s2, double age_s);

// In the body. Null if there is none.
[[nodiscard]] std::shared_ptr<const Model> soil_spray(const RoverSpec& spec, const VehicleMoment& now);

}  // namespace eyepoint
