// The Apollo Lunar Roving Vehicle: four sprung, driven wheels, steered on both axles.
#pragma once

#include "vehicles/obstacles.h"
#include "vehicles/vehicle.h"

namespace eyepoint {

class Rover final : public Vehicle {
public:
    Rover(const World& world, const VehicleStart& start);

    void step(const Controls& controls, const Conditions& conditions) override;

    [[nodiscard]] const RigidBody& body() const override { return body_; }
    [[nodiscard]] std::vector<Reading> readings() const override;
    [[nodiscard]] bool on_ground() const override;
    [[nodiscard]] std::string crash() const override {
        return (body_.pose.rotation * up_axis).z < 0.2 ? "it overturned" : "";
    }
    [[nodiscard]] Viewpoints viewpoints() const override;
    // For each wheel: its lift, its steering angle, its turning, and its sinkage, which is 0 off the soil.
    [[nodiscard]] std::vector<double> joints() const override;
    [[nodiscard]] Figure figure_at(const Pose& pose, std::span<const double> joints,
                                   SeenFrom from) const override;
    [[nodiscard]] Treads treads_at(const Pose& pose, std::span<const double> joints) const override;

private:
    struct Wheel {
        Foot foot;
        Contact on_soil;
        Contact on_rock;

        Rut rut;
        double turned_rad = 0.0;
    };

    [[nodiscard]] double steer_rad(const Wheel& wheel) const;
    [[nodiscard]] dvec3 axle(const Wheel& wheel) const;
    [[nodiscard]] double motor_force_n(double throttle, double rim_m_s) const;
    void roll(Wheel& wheel, double throttle, double brake, Loads& loads);

    const World& world_;
    RoverSpec spec_;
    Soil soil_;
    Inertia inertia_;
    Obstacles obstacles_;
    RigidBody body_;
    std::array<Wheel, 4> wheels_;
    std::vector<std::pair<Foot, std::array<Contact, 2>>> frame_;  // on the ground, and on rocks

    double steering_ = 0.0;  // from -1 to 1; the motors take time to follow the hand controller
    double energy_j_ = 0.0;
    double slip_ = 0.0;
};

}  // namespace eyepoint
