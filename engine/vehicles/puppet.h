// A vehicle that another program moves.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

class Puppet final : public Vehicle {
public:
    // `model` gives its looks.
    Puppet(const World& world, const VehicleStart& start)
        : terrain_{world.terrain()},
          start_{start},
          model_{make_vehicle(world, start)},
          body_{model_->body()} {}

    void move_to(const RigidBody& body) { body_ = body; }

    void step(const Controls& /*controls*/, const Conditions& /*conditions*/) override { time_s_ += step_s; }
    [[nodiscard]] const RigidBody& body() const override { return body_; }
    [[nodiscard]] std::vector<Reading> readings() const override {
        return {{"airspeed_m_s", glm::length(dvec2{body_.velocity_m_s})},
                {"radar_height_m", body_.pose.position_m.z - terrain_.height_m(Place{body_.pose.position_m}) -
                                       wheels_below_m(start_)}};
    }
    [[nodiscard]] bool on_ground() const override { return false; }
    [[nodiscard]] std::string crash() const override { return {}; }
    [[nodiscard]] Viewpoints viewpoints() const override { return model_->viewpoints(); }
    // A helicopter's rotor turns, and blows as in a hover.
    [[nodiscard]] std::vector<double> joints() const override {
        return start_.kind == VehicleKind::helicopter ? std::vector{0.0, 0.0, time_s_, 1.0, 10.0}
                                                      : model_->joints();
    }
    [[nodiscard]] Figure figure_at(const Pose& pose, std::span<const double> joints,
                                   SeenFrom from) const override {
        return model_->figure_at(pose, joints, from);
    }

private:
    const Terrain& terrain_;
    VehicleStart start_;
    std::unique_ptr<Vehicle> model_;
    RigidBody body_;
    double time_s_ = 0.0;
};

}  // namespace eyepoint
