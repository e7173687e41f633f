#include "vehicles/rigid_body.h"

#include <glm/matrix.hpp>

namespace eyepoint {

// Semi-implicit Euler, which keeps stiff springs stable. The gyroscopic term is taken at the half step,
// or a tumbling body would gain energy.
void RigidBody::step(const Inertia& inertia, const Loads& loads, double gravity_m_s2) {
    velocity_m_s += (pose.rotation * loads.force_n / inertia.mass_kg - gravity_m_s2 * up_axis) * step_s;
    pose.position_m += velocity_m_s * step_s;

    const glm::dmat3 inverse = glm::inverse(inertia.tensor_kg_m2);
    const auto spin_rate = [&](const dvec3& spin) {
        return inverse * (loads.moment_n_m - glm::cross(spin, inertia.tensor_kg_m2 * spin));
    };
    spin_rad_s += step_s * spin_rate(spin_rad_s + 0.5 * step_s * spin_rate(spin_rad_s));
    pose.rotation = glm::normalize(pose.rotation * glm::dquat{1.0, 0.5 * step_s * spin_rad_s});
}

}  // namespace eyepoint
