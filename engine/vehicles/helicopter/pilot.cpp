#include "vehicles/helicopter/attitude_hold.h"
#include "vehicles/helicopter/flight_path.h"
#include "vehicles/helicopter/glide_pilot.h"
#include "vehicles/helicopter/helicopter.h"
#include "vehicles/tasks/autopilot.h"

namespace eyepoint {
namespace {

// Follows a path: its error asks for an acceleration, and that for a lean and a collective.
class Pilot final : public Autopilot {
public:
    Pilot(const TaskPlan& plan, const World& world)
        : plan_{plan},
          terrain_{world.terrain()},
          hover_{trim_for(plan.start.helicopter, 0.0,
                          {air_density_kg_m3(terrain_.height_m(plan.start.place) + plan.start.above_ground_m,
                                             world.plan().air_warmer_k)})} {}

    [[nodiscard]] std::unique_ptr<Autopilot> clone() const override { return std::make_unique<Pilot>(*this); }

    [[nodiscard]] Controls step(const Vehicle& vehicle) override {
        const Attitude attitude = to_attitude(vehicle.body().pose.rotation);
        if (steps_++ % steps_per_look == 0) steer(vehicle, attitude);
        flown_ = flown_ || vehicle.telemetry().radar_height_m > 0.9;
        landed_ = landed_ || (flown_ && vehicle.on_ground() && plan_.ends_on_ground());
        if (landed_) request_.collective_deg = toward_at_rate(request_.collective_deg, 4.0, 4.0);
        return attitude_.step(request_, vehicle.body(), attitude, vehicle.on_ground()).controls();
    }

private:
    static constexpr int steps_per_look = 6;
    static constexpr double look_s = steps_per_look * step_s;

    [[nodiscard]] dvec3 wanted_m(double ahead_s) const {
        dvec3 position_m =
            planned_position_m(plan_, static_cast<double>(steps_) * step_s - late_s_ + ahead_s);
        position_m += dvec3{(crept_m_ + creep_m_s_ * ahead_s) * plan_.course(), 0.0};
        const Place place{position_m};
        position_m.z += terrain_.height_m(plan_.kind == TaskKind::circuit ? plan_.start.place : place) +
                        helicopter_wheels_below_m;
        if (plan_.papi)  // until the flare, it is the pilot's eye that keeps to the slope
            position_m.z = glm::mix(position_m.z,
                                    plan_.papi->height_over_m(place + eye_m_.y * plan_.course()) - eye_m_.z,
                                    ease(20.0, 140.0, glm::distance(place, plan_.points[0])));
        return position_m;
    }

    // Beside a tree it goes by the tip's clearance, as the pilot must.
    void creep(const Vehicle& vehicle) {
        const double lag_m =
            crept_m_ - glm::dot(Place{vehicle.body().pose.position_m} - plan_.start.place, plan_.course());
        const double room_m = vehicle.telemetry().clearance_m - tree_clearance_m - lag_m;
        creep_m_s_ +=
            (std::clamp(0.3 * room_m, -0.5, steps_ < 4 * steps_per_second ? 0.0 : 1.0) - creep_m_s_) * 1.5 *
            look_s;
        crept_m_ += creep_m_s_ * look_s;
    }

    // Moving over a swinging load takes the energy out of it.
    [[nodiscard]] static dvec3 calm_load(const Vehicle& vehicle) {
        return {0.4 * dvec2{vehicle.telemetry().load_offset_m().value_or(dvec3{0.0})}, 0.0};
    }

    void steer(const Vehicle& vehicle, const Attitude& attitude) {
        if (landed_) return;
        if (plan_.kind == TaskKind::tree_hover) creep(vehicle);
        const RigidBody& body = vehicle.body();
        // The path's acceleration is taken a little ahead, since a lean takes that long to build.
        constexpr double span_s = 0.4;
        const std::array path_m{wanted_m(-span_s), wanted_m(0.0), wanted_m(span_s), wanted_m(2.0 * span_s)};
        const dvec3 path_m_s = (path_m[2] - path_m[0]) / (2.0 * span_s);
        const dvec3 path_m_s2 = (path_m[3] - 2.0 * path_m[2] + path_m[1]) / square(span_s);
        const dvec3 error_m = glm::clamp(path_m[1] - body.pose.position_m, -4.0, 4.0);
        if (glm::length(path_m_s) > 20.0)
            late_s_ += look_s * glm::dot(error_m, path_m_s) / glm::dot(path_m_s, path_m_s);
        learnt_m_s2_ = glm::clamp(learnt_m_s2_ + dvec3{0.2, 0.2, 0.9} * error_m * look_s, -6.0, 6.0);
        const dvec3 push_m_s2 = path_m_s2 + learnt_m_s2_ + dvec3{0.8, 0.8, 2.0} * error_m +
                                dvec3{1.45, 1.45, 2.2} * (path_m_s - body.velocity_m_s) + calm_load(vehicle);

        const HelicopterSpec& spec = plan_.start.helicopter;
        const double gravity = gravity_m_s2(Body::earth);
        const dvec2 speed_m_s = across_and_along(body.velocity_m_s, attitude.heading_deg);
        const dvec2 drag_m_s2 = 0.5 * sea_level_air_kg_m3 * dvec2{spec.side_drag_m2, spec.front_drag_m2} *
                                speed_m_s * glm::abs(speed_m_s) / spec.mass_kg;
        // At speed it lets itself run early or late, which keeps the nose steady through the turns.
        const double cruising = ease(12.0, 25.0, speed_m_s.y);
        const dvec2 level_m_s2 =
            glm::mix(across_and_along(push_m_s2, attitude.heading_deg),
                     across_and_along(path_m_s2, attitude.heading_deg), dvec2{0.0, 0.8 * cruising}) +
            drag_m_s2;
        const dvec2 lean_deg =
            lean_of(hover_.attitude) +
            glm::clamp(glm::degrees(glm::atan(level_m_s2 / gravity)), dvec2{-48.0, -22.0}, dvec2{48.0, 22.0});

        // A degree of collective gives about 0.2 g, and translational lift saves up to 2.5 degrees.
        const double load = (1.0 + push_m_s2.z / gravity) / std::max((body.pose.rotation * up_axis).z, 0.6);
        const double collective_deg = hover_.pitch.collective_deg + 4.5 * (load - 1.0) -
                                      2.5 * ease(3.0, 25.0, vehicle.telemetry().airspeed_m_s);
        request_ = {lean_deg, turn_deg_s(attitude, path_m_s, path_m_s2),
                    std::clamp(collective_deg, 4.0, hover_.pitch.collective_deg + 2.5)};
    }

    // At speed the nose follows the path.
    [[nodiscard]] double turn_deg_s(const Attitude& attitude, dvec2 path_m_s, dvec2 path_m_s2) {
        if (plan_.kind == TaskKind::spot_turn) {
            constexpr double rate_deg_s = 12.0;
            const double turned_deg =
                std::clamp(rate_deg_s * (static_cast<double>(steps_) * step_s - 5.0), 0.0, 360.0);
            heading_deg_ = plan_.start.heading_deg + turned_deg;
        }
        const bool follows = plan_.kind != TaskKind::hover && plan_.kind != TaskKind::reposition &&
                             glm::length(path_m_s) > 5.0;
        if (follows) heading_deg_ = heading_along_deg(path_m_s);
        const double bend_deg_s = follows
                                      ? glm::degrees((path_m_s.y * path_m_s2.x - path_m_s.x * path_m_s2.y) /
                                                     glm::dot(path_m_s, path_m_s))
                                      : 0.0;
        return bend_deg_s +
               1.2 * std::clamp(wrap_signed_deg(heading_deg_ - attitude.heading_deg), -20.0, 20.0);
    }

    TaskPlan plan_;
    const Terrain& terrain_;
    Trim hover_;
    AttitudeHold attitude_{hover_.pitch};
    AttitudeRequest request_{};
    double heading_deg_ = plan_.start.heading_deg;
    dvec3 learnt_m_s2_{0.0};
    double late_s_ = 0.0;
    double crept_m_ = 0.0;
    double creep_m_s_ = 0.0;
    int steps_ = 0;
    bool flown_ = false;
    bool landed_ = false;
    dvec3 eye_m_ = HelicopterLooks{plan_.start.helicopter}.viewpoints().pilot.position_m;
};

}  // namespace

std::unique_ptr<Autopilot> make_pilot(const TaskPlan& plan, const World& world) {
    if (plan.kind == TaskKind::autorotation) return make_glide_pilot(plan, world);
    return std::make_unique<Pilot>(plan, world);
}

}  // namespace eyepoint
