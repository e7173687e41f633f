#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint::test {

inline void hold(Vehicle& vehicle, const Controls& controls, double seconds,
                 Assist assist = Assist::position) {
    for (int step = 0; step < seconds * steps_per_second; ++step) vehicle.step(controls, {assist});
}

[[nodiscard]] inline Attitude attitude_of(const Vehicle& vehicle) {
    return to_attitude(vehicle.body().pose.rotation);
}
[[nodiscard]] inline dvec3 position_of(const Vehicle& vehicle) { return vehicle.body().pose.position_m; }
[[nodiscard]] inline double speed_of(const Vehicle& vehicle) {
    return glm::length(vehicle.body().velocity_m_s);
}

}  // namespace eyepoint::test
