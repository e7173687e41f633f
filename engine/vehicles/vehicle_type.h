// All that the rest of the program knows of a kind of vehicle. Each kind defines one in its own folder.
#pragma once

#include "vehicles/tasks/autopilot.h"

namespace eyepoint {

// A column of a controls file. Each runs up to 1.
struct ControlColumn {
    std::string_view name;
    double Controls::*control;
    double least;
};

struct VehicleType {
    bool flies;
    bool needs_air;
    std::span<const ControlColumn> controls;

    // The world must outlive what these make.
    std::unique_ptr<Vehicle> (*make_dynamics)(const World& world, const VehicleStart& start);
    std::unique_ptr<Autopilot> (*make_autopilot)(const TaskPlan& task, const World& world);
    std::shared_ptr<const VehicleLooks> (*make_looks)(const VehicleStart& start);

    // From its centre of mass.
    double (*wheels_below_m)(const VehicleStart& start);
    // With which it stays where it is, under the fullest assist.
    Controls (*hands_off)(bool in_the_air);
    // `before` are those that were on, which stay on a little longer so that none flickers.
    Warnings (*warnings)(const VehicleStart& start, const Vehicle& vehicle, Warnings before);
    // Spheres in the body that fill all that another vehicle must stay out of, turning rotors included.
    std::vector<Sphere> (*room)(const VehicleStart& start);
};

// The space that a vehicle takes up where it starts.
class StartingRoom {
public:
    StartingRoom(const World& world, const VehicleStart& start);

    [[nodiscard]] bool overlaps(const StartingRoom& other) const;
    // How far this must move along the level, in that direction, to be past all of the other.
    [[nodiscard]] double shift_to_clear_m(const StartingRoom& other, dvec2 way) const;

private:
    Sphere bound_;
    std::vector<Sphere> spheres_;  // in the world
};

[[nodiscard]] const VehicleType& type_of(VehicleKind kind);

[[nodiscard]] constexpr std::string_view name_of(VehicleKind kind) {
    return vehicle_names.at(static_cast<std::size_t>(kind));
}

}  // namespace eyepoint
