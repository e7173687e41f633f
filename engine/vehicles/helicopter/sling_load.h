// A crate on a line beneath a helicopter: a point mass on a spring that only pulls.
#pragma once

#include "scene/query/world_query.h"
#include "vehicles/rigid_body.h"

namespace eyepoint {

inline constexpr dvec3 cargo_hook_m{0.0, 0.0, -1.12};  // in the body
inline constexpr double sling_length_m = 8.0;          // from there to the crate's middle
inline constexpr double crate_half_m = 0.5;

class SlingLoad {
public:
    // It hangs beneath the hook, or stands on the ground there.
    SlingLoad(double mass_kg, const RigidBody& aircraft, const Terrain& terrain);

    // Adds the line's pull to `loads`.
    void step(const RigidBody& aircraft, const dvec3& wind_m_s, double air_kg_m3, const WorldQuery& query,
              Loads& loads);
    void release() { hooked_ = false; }

    [[nodiscard]] double hooked_kg() const { return hooked_ ? mass_kg_ : 0.0; }
    [[nodiscard]] const dvec3& position_m() const { return position_m_; }

private:
    double mass_kg_;
    dvec3 position_m_;
    dvec3 velocity_m_s_;
    bool hooked_ = true;
    bool snagged_ = false;
    std::int64_t steps_ = 0;
};

}  // namespace eyepoint
