#include "vehicles/helicopter/sling_load.h"

namespace eyepoint {

SlingLoad::SlingLoad(double mass_kg, const RigidBody& aircraft, const Terrain& terrain)
    : mass_kg_{mass_kg},
      position_m_{aircraft.pose.apply(cargo_hook_m) - sling_length_m * up_axis},
      velocity_m_s_{aircraft.velocity_m_s} {
    position_m_.z = std::max(position_m_.z, terrain.height_m(Place{position_m_}) + crate_half_m);
}

void SlingLoad::step(const RigidBody& aircraft, const dvec3& wind_m_s, double air_kg_m3,
                     const WorldQuery& query, Loads& loads) {
    constexpr double stiffness_per_s2 = 80.0;  // the line stretches 12 cm under its load
    constexpr double damping_per_s = 6.0;
    constexpr double drag_m2 = 1.05 * square(2.0 * crate_half_m);  // a cube's
    const double gravity = gravity_m_s2(query.world().body());
    const dvec3 air_m_s = wind_m_s - velocity_m_s_;
    dvec3 push_m_s2 =
        0.5 * air_kg_m3 * drag_m2 * glm::length(air_m_s) * air_m_s / mass_kg_ - gravity * up_axis;

    const dvec3 line_m = aircraft.pose.apply(cargo_hook_m) - position_m_;
    if (const double stretch_m = glm::length(line_m) - sling_length_m; hooked_ && stretch_m > 0.0) {
        const dvec3 along = glm::normalize(line_m);
        const double parting_m_s =
            glm::dot(aircraft.pose.rotation * aircraft.velocity_at(cargo_hook_m) - velocity_m_s_, along);
        const double pull_m_s2 = std::max(stiffness_per_s2 * stretch_m + damping_per_s * parting_m_s, 0.0);
        constexpr double breaking_g = 8.0;
        hooked_ = pull_m_s2 < breaking_g * gravity;
        push_m_s2 += pull_m_s2 * along;
        loads.add(cargo_hook_m, aircraft.to_body(-mass_kg_ * pull_m_s2 * along));
    }

    // A tree or a wall catches it, and holds it back.
    if (steps_++ % (steps_per_second / 20) == 0)
        snagged_ =
            query.nearest(Probe::ball(position_m_, crate_half_m), {0.0}, {ObjectSet::standing}).distance_m <
            0.0;
    if (snagged_) push_m_s2 -= 10.0 * velocity_m_s_;

    velocity_m_s_ += push_m_s2 * step_s;
    position_m_ += velocity_m_s_ * step_s;
    const double rest_m = query.world().terrain().height_m(Place{position_m_}) + crate_half_m;
    if (position_m_.z >= rest_m) return;
    // The ground stops its fall, and friction takes away as much of its slide as that blow allows.
    constexpr double friction = 0.6;
    const double slide_m_s = glm::length(dvec2{velocity_m_s_});
    const double kept = saturate(1.0 + friction * std::min(velocity_m_s_.z, 0.0) / (slide_m_s + 1e-9));
    position_m_.z = rest_m;
    velocity_m_s_ = {kept * dvec2{velocity_m_s_}, std::max(velocity_m_s_.z, 0.0)};
}

}  // namespace eyepoint
