// Six degrees of freedom, at a fixed step. The body's axes are right, forward, up, from its centre of mass.
#pragma once

#include <glm/mat3x3.hpp>

#include "core/frames.h"

namespace eyepoint {

inline constexpr int steps_per_second = 240;
inline constexpr double step_s = 1.0 / steps_per_second;

// One step of a value that follows a target no faster than `per_s`.
[[nodiscard]] inline double toward_at_rate(double value, double target, double per_s) {
    return value + std::clamp(target - value, -per_s * step_s, per_s * step_s);
}

struct Inertia {
    double mass_kg;
    glm::dmat3 tensor_kg_m2;
};

// In the body's axes.
struct Loads {
    dvec3 force_n{0.0};
    dvec3 moment_n_m{0.0};

    void add(const dvec3& at_m, const dvec3& more_n) {
        force_n += more_n;
        moment_n_m += glm::cross(at_m, more_n);
    }
};

struct RigidBody {
    Pose pose;
    dvec3 velocity_m_s{0.0};  // in the world's axes
    dvec3 spin_rad_s{0.0};    // in the body's

    [[nodiscard]] dvec3 to_body(const dvec3& world) const { return glm::conjugate(pose.rotation) * world; }
    // Of a point of the body, in the body's axes.
    [[nodiscard]] dvec3 velocity_at(const dvec3& point_m) const {
        return to_body(velocity_m_s) + glm::cross(spin_rad_s, point_m);
    }

    // From upright.
    [[nodiscard]] double tilt_deg() const {
        return glm::degrees(std::acos(std::clamp((pose.rotation * up_axis).z, -1.0, 1.0)));
    }

    void step(const Inertia& inertia, const Loads& loads, double gravity_m_s2);
};

}  // namespace eyepoint
