// A helicopter in its world: the air, its engines, its wheels, and what it may strike.
#pragma once

#include "vehicles/collider.h"
#include "vehicles/contact.h"
#include "vehicles/ditching.h"
#include "vehicles/helicopter/helicopter_looks.h"
#include "vehicles/helicopter/powerplant.h"
#include "vehicles/helicopter/sling_load.h"
#include "vehicles/helicopter/stability_assist.h"
#include "vehicles/local_wind.h"

namespace eyepoint {

inline constexpr double helicopter_wheels_below_m = 1.54;  // from its centre of mass

class Helicopter final : public Vehicle {
public:
    Helicopter(const World& world, const VehicleStart& start);

    void step(const Controls& controls, const Conditions& conditions) override;

    [[nodiscard]] const RigidBody& body() const override { return body_; }
    [[nodiscard]] std::unique_ptr<Vehicle> clone() const override {
        return std::make_unique<Helicopter>(*this);
    }
    [[nodiscard]] Telemetry telemetry() const override;
    [[nodiscard]] std::vector<Reading> readings() const override;
    [[nodiscard]] bool on_ground() const override;
    [[nodiscard]] std::string crash() const override { return crash_; }
    [[nodiscard]] Viewpoints viewpoints() const override { return HelicopterLooks{spec_}.viewpoints(); }
    // As HelicopterJoints has them.
    [[nodiscard]] std::vector<double> joints() const override;
    // Its rotor turns, and blows as in a hover.
    [[nodiscard]] std::vector<double> running_joints(double time_s) const override {
        return HelicopterJoints{.turned_s = time_s}.list();
    }
    [[nodiscard]] Figure figure_at(const Pose& pose, std::span<const double> joints,
                                   SeenFrom from) const override {
        return HelicopterLooks{spec_}.figure_at(pose, joints, from);
    }

private:
    void start_in_the_air(const VehicleStart& start);
    void burn_fuel();
    void add_ground(Loads& loads);
    [[nodiscard]] bool must_look(std::span<const Figure> vehicles) const;
    void look_around(const WorldQuery& query);
    [[nodiscard]] Nearest nearest_to_rotor(const WorldQuery& query);
    void suffer(const std::optional<Impact>& impact);
    [[nodiscard]] Nearest ground_under(const Probe& disc, int points) const;
    void wreck(std::string cause, const Strike& strike);

    const World& world_;
    HelicopterSpec spec_;
    Inertia inertia_;
    Trim hover_;
    StabilityAssist assist_;
    ContactCache obstacles_;
    std::shared_ptr<const Bumper> bumper_;

    RigidBody body_;
    BladePitch pitch_;
    Aerodynamics air_;
    Powerplant power_;
    std::array<Contact, 3> gear_;
    std::array<Contact, 6> hull_;
    GroundFeeler below_;
    std::int64_t steps_ = 0;
    double turning_s_ = 0.0;
    double height_m_ = 0.0;  // of the wheels
    double airspeed_m_s_ = 0.0;
    double clearance_m_ = infinity;
    dvec3 hub_looked_from_m_{0.0};
    Ditching ditching_;
    Nearest rotor_seen_{infinity};  // another aircraft's, at the last look
    std::optional<Strike> strike_;  // of the last step
    bool been_clear_ = false;       // what it starts among cannot wreck it
    std::string crash_;
    LocalWind local_wind_;
    dvec3 wind_m_s_{0.0};
    double fuel_kg_;
    double engine_fails_s_;
    double side_force_g_ = 0.0;  // as a damped ball shows it
    std::optional<SlingLoad> load_;
};

}  // namespace eyepoint
