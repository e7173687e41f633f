// An Agusta A109 in the manner of Heffley and Mnich's minimum-complexity model (NASA CR-177476, 1988),
// in still air, under a governor that holds rotor speed exactly.
#pragma once

#include "vehicles/contact.h"
#include "vehicles/rotor.h"
#include "vehicles/stability_assist.h"

namespace eyepoint {

inline constexpr double helicopter_wheels_below_m = 1.54;  // from its centre of mass

class Helicopter final : public Vehicle {
public:
    Helicopter(const World& world, const VehicleStart& start);

    void step(const Controls& controls, Assist assist) override;

    [[nodiscard]] const RigidBody& body() const override { return body_; }
    [[nodiscard]] std::vector<Reading> readings() const override;
    [[nodiscard]] bool on_ground() const override;
    [[nodiscard]] bool wrecked() const override { return wrecked_; }
    [[nodiscard]] Viewpoints viewpoints() const override;
    [[nodiscard]] Node figure(SeenFrom from) const override;

private:
    void add_rotors(double air_kg_m3, double hub_height_m, Loads& loads);
    void add_airframe(double air_kg_m3, Loads& loads) const;
    void add_ground(double clearance_m, Loads& loads);

    const World& world_;
    RigidBody body_;
    StabilityAssist assist_;
    BladePitch pitch_;
    RotorState main_;
    RotorState tail_;
    dvec2 flap_rad_{0.0};  // the disc's tilt from the shaft, right and forward
    double turning_s_ = 0.0;
    std::array<Contact, 3> gear_;
    std::array<Contact, 6> hull_;
    bool wrecked_ = false;
};

}  // namespace eyepoint
