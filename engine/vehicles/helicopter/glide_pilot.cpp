#include "vehicles/helicopter/glide_pilot.h"

#include "vehicles/helicopter/attitude_hold.h"

namespace eyepoint {
namespace {

class GlidePilot final : public Autopilot {
public:
    GlidePilot(const TaskPlan& plan, const Airflow& air)
        : plan_{plan},
          hover_{trim_for(plan.start.helicopter, 0.0, air)},
          cruise_{trim_for(plan.start.helicopter, plan.start.speed_m_s, air)},
          collective_deg_{cruise_.pitch.collective_deg} {
        attitude_.take_over(cruise_.pitch);
    }

    [[nodiscard]] std::unique_ptr<Autopilot> clone() const override {
        return std::make_unique<GlidePilot>(*this);
    }

    [[nodiscard]] Controls step(const Vehicle& vehicle) override {
        const RigidBody& body = vehicle.body();
        const Attitude attitude = to_attitude(body.pose.rotation);
        const Telemetry now = vehicle.telemetry();
        const bool gliding = static_cast<double>(steps_++) * step_s > plan_.start.engine_fails_s + reaction_s;
        landed_ = landed_ || vehicle.on_ground();
        if (gliding)
            collective_deg_ = toward_at_rate(collective_deg_, landed_ ? 4.0 : wanted_collective_deg(now),
                                             landed_ ? 4.0 : 10.0);
        lean_deg_ = {toward_at_rate(lean_deg_.x, bank_deg(body), 20.0),
                     toward_at_rate(lean_deg_.y, nose_down_deg(now), 14.0)};
        const double turn_deg_s = 1.2 * wrap_signed_deg(plan_.start.heading_deg - attitude.heading_deg);
        return attitude_.step({lean_deg_, turn_deg_s, collective_deg_}, body, attitude, vehicle.on_ground())
            .controls();
    }

private:
    static constexpr double reaction_s = 0.4;

    // Keeps it on the line to the mark.
    [[nodiscard]] double bank_deg(const RigidBody& body) const {
        const dvec2 right{plan_.course().y, -plan_.course().x};
        return std::clamp(0.6 * glm::dot(plan_.points[0] - Place{body.pose.position_m}, right) -
                              3.0 * glm::dot(dvec2{body.velocity_m_s}, right),
                          -15.0, 15.0);
    }

    // The flare turns speed into lift. The nose must be level again before the tail can strike.
    [[nodiscard]] static double nose_down_deg(const Telemetry& now) {
        const double glide_deg = std::clamp(2.0 * (cruise_m_s - now.airspeed_m_s), -10.0, 10.0);
        const double flare_deg = glm::mix(-5.0, -20.0, ease(1.5, 5.0, now.radar_height_m));
        return glm::mix(flare_deg, glide_deg, ease(24.0, 32.0, now.radar_height_m));
    }

    // It governs the rotor, until it must spend the rotor's speed to check the sink.
    [[nodiscard]] double wanted_collective_deg(const Telemetry& now) const {
        const double rotor_share = now.rotor_rpm / plan_.start.helicopter.main_rotor.rpm;
        const double governing_deg =
            glm::mix(4.0, hover_.pitch.collective_deg, 0.15) + 22.0 * (rotor_share - 1.0);
        const double excess_sink_m_s = -now.climb_m_s - (0.7 + 0.55 * now.radar_height_m);
        const double cushioning_deg =
            hover_.pitch.collective_deg / square(rotor_share) - 2.0 + 2.0 * excess_sink_m_s;
        return std::clamp(std::max(governing_deg, cushioning_deg), 4.0, 21.0);
    }

    TaskPlan plan_;
    Trim hover_;
    Trim cruise_;
    AttitudeHold attitude_{hover_.pitch};
    double collective_deg_;
    dvec2 lean_deg_ = lean_of(cruise_.attitude);
    std::int64_t steps_ = 0;
    bool landed_ = false;
};

}  // namespace

std::unique_ptr<Autopilot> make_glide_pilot(const TaskPlan& plan, const World& world) {
    const double height_m = world.terrain().height_m(plan.start.place) + 0.5 * plan.start.above_ground_m;
    return std::make_unique<GlidePilot>(plan,
                                        Airflow{air_density_kg_m3(height_m, world.plan().air_warmer_k)});
}

}  // namespace eyepoint
