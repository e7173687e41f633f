// A vehicle that another program moves.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

class ExternalVehicle final : public Vehicle {
public:
    // The start gives its looks, and its first pose. The world must outlive it.
    ExternalVehicle(const World& world, const VehicleStart& start)
        : terrain_{world.terrain()},
          wheels_below_m_{wheels_below_m(start)},
          model_{make_vehicle(world, start)},
          body_{model_->body()} {}

    void move_to(const RigidBody& body) { body_ = body; }
    // With none, they move as those of a running vehicle of its kind do.
    void set_joints(std::vector<double> joints) { joints_ = std::move(joints); }

    void step(const Controls& /*controls*/, const Conditions& /*conditions*/) override { time_s_ += step_s; }
    [[nodiscard]] std::unique_ptr<Vehicle> clone() const override {
        return std::make_unique<ExternalVehicle>(*this);
    }
    [[nodiscard]] const RigidBody& body() const override { return body_; }
    [[nodiscard]] Telemetry telemetry() const override {
        return {.airspeed_m_s = glm::length(dvec2{body_.velocity_m_s}),
                .radar_height_m = body_.pose.position_m.z - terrain_.height_m(Place{body_.pose.position_m}) -
                                  wheels_below_m_};
    }
    [[nodiscard]] std::vector<Reading> readings() const override {
        return readings_of(telemetry(), std::array{&Telemetry::airspeed_m_s, &Telemetry::radar_height_m});
    }
    [[nodiscard]] bool on_ground() const override { return false; }
    [[nodiscard]] std::string crash() const override { return {}; }
    [[nodiscard]] Viewpoints viewpoints() const override { return model_->viewpoints(); }
    [[nodiscard]] std::vector<double> joints() const override {
        return joints_.empty() ? model_->running_joints(time_s_) : joints_;
    }
    [[nodiscard]] Figure figure_at(const Pose& pose, std::span<const double> joints,
                                   SeenFrom from) const override {
        return model_->figure_at(pose, joints, from);
    }

private:
    const Terrain& terrain_;
    double wheels_below_m_;
    std::shared_ptr<const Vehicle> model_;
    RigidBody body_;
    std::vector<double> joints_;
    double time_s_ = 0.0;
};

}  // namespace eyepoint
