#include "scene/query/world_query.h"
#include "vehicles/tasks/autopilot.h"

namespace eyepoint {
namespace {

// Heads for each point in turn, by the nearest heading that is clear of rocks and steep ground.
class Driver final : public Autopilot {
public:
    Driver(const TaskPlan& plan, const World& world)
        : points_{plan.points},
          terrain_{world.terrain()},
          query_{world},
          spec_{plan.start.rover},
          scale_{spec_.is_crewed() ? 1.0 : spec_.scale()},
          half_width_m_{0.5 * spec_.track_m + 0.35 * scale_} {}

    [[nodiscard]] std::unique_ptr<Autopilot> clone() const override {
        return std::make_unique<Driver>(*this);
    }

    [[nodiscard]] Controls step(const Vehicle& vehicle) override {
        if (steps_++ % steps_per_look == 0) steer(vehicle.body());
        return controls_;
    }

private:
    static constexpr int steps_per_look = steps_per_second / 4;

    [[nodiscard]] bool has_obstacle(Place place, const GroundPoint& ground) const {
        const double highest_step_m = spec_.is_crewed() ? 0.22 : 0.55 * spec_.wheel_radius_m;
        const Probe floor{
            {place, ground.height_m + highest_step_m + 0.1}, ground.normal(), half_width_m_, 0.1};
        return query_.nearest(floor, {0.0}, {ObjectSet::standing}).distance_m < 0.0;
    }

    [[nodiscard]] bool clear(Place from, double heading_deg) const {
        return std::ranges::none_of(std::array{2.5, 4.3, 6.1, 8.0}, [&](double ahead_m) {
            const Place place = from + scale_ * ahead_m * toward(heading_deg);
            const GroundPoint ground = terrain_.at(place);
            return glm::length(ground.slope) > 0.4 || has_obstacle(place, ground);
        });
    }

    void steer(const RigidBody& body) {
        const Place place{body.pose.position_m};
        if (next_ < points_.size() && glm::distance(place, points_[next_]) < 0.8 * waypoint_reach_m) ++next_;
        if (next_ == points_.size()) return static_cast<void>(controls_ = {.brake = 1.0});

        // Where it is stuck, it backs away.
        looks_stuck_ = glm::length(body.velocity_m_s) < std::min(0.15, 0.05 * spec_.free_speed_m_s)
                           ? looks_stuck_ + 1
                           : 0;
        if (looks_stuck_ % 30 == 10) looks_backing_ = 18;
        if (looks_backing_ > 0) {
            controls_ = {.throttle = looks_stuck_ > 14 ? -1.0 : -0.35, .steer = -side_};
            return static_cast<void>(--looks_backing_);
        }

        const dvec2 way_m = points_[next_] - place;
        const double direct_deg = heading_along_deg(way_m);
        double aside_deg = 0.0;
        for (int trial = 0; trial <= 16; ++trial) {
            const int steps_aside = (trial + 1) / 2;
            const double tried_deg = 10.0 * steps_aside * (trial % 2 == 1 ? side_ : -side_);
            if (!clear(place, direct_deg + tried_deg)) continue;
            aside_deg = tried_deg;
            break;
        }
        if (aside_deg != 0.0) side_ = std::copysign(1.0, aside_deg);
        const double error_deg =
            wrap_signed_deg(direct_deg + aside_deg - to_attitude(body.pose.rotation).heading_deg);
        controls_ = {.throttle = std::abs(error_deg) < 20.0 ? 0.5 : 0.35,
                     .steer = std::clamp(error_deg / 45.0, -1.0, 1.0),
                     .brake = glm::length(body.velocity_m_s) > 2.4 ? 0.5 : 0.0};
        // A wide turn may run it onto what it means to go round, so it makes that in three points.
        const Place swept =
            place +
            1.8 * scale_ * toward(to_attitude(body.pose.rotation).heading_deg + 20.0 * controls_.steer);
        if (std::abs(error_deg) > 45.0 && has_obstacle(swept, terrain_.at(swept))) {
            side_ = std::copysign(1.0, error_deg);
            looks_backing_ = 14;
        }
    }

    std::vector<Place> points_;
    const Terrain& terrain_;
    WorldQuery query_;
    RoverSpec spec_;
    double scale_;
    double half_width_m_;
    Controls controls_;
    std::size_t next_ = 0;
    double side_ = 1.0;  // that it last went round by
    std::int64_t steps_ = 0;
    int looks_stuck_ = 0;
    int looks_backing_ = 0;
};

}  // namespace

std::unique_ptr<Autopilot> make_driver(const TaskPlan& plan, const World& world) {
    return std::make_unique<Driver>(plan, world);
}

}  // namespace eyepoint
