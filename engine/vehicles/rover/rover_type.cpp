#include "vehicles/rover/rover_type.h"

#include "vehicles/rover/rover.h"
#include "vehicles/rover/rover_shell.h"

namespace eyepoint {
namespace {

constexpr auto rover_controls = std::to_array<ControlColumn>({
    {"throttle", &Controls::throttle, -1.0},
    {"steer", &Controls::steer, -1.0},
    {"brake", &Controls::brake, 0.0},
});

Warnings rover_warnings(const VehicleStart& start, const Vehicle& vehicle, Warnings before) {
    return Warnings{}
        .set(Warning::low_battery, vehicle.telemetry().battery_wh <= 0.1 * start.rover.battery_wh)
        .set(Warning::steep_tilt,
             vehicle.body().tilt_deg() > (before.has(Warning::steep_tilt) ? 22.0 : 25.0));
}

}  // namespace

const VehicleType rover_type{
    .flies = false,
    .needs_air = false,
    .controls = rover_controls,
    .make_dynamics = [](const World& world, const VehicleStart& start) -> std::unique_ptr<Vehicle> {
        return std::make_unique<Rover>(world, start);
    },
    .make_autopilot = make_driver,
    .make_looks = [](const VehicleStart& start) -> std::shared_ptr<const VehicleLooks> {
        return std::make_shared<RoverLooks>(start.rover);
    },
    .wheels_below_m = [](const VehicleStart& start) { return start.rover.centre_height_m; },
    .hands_off = [](bool /*in_the_air*/) { return Controls{}; },
    .warnings = rover_warnings,
    .room = [](const VehicleStart& start) { return rover_bumper(start.rover)->spheres; }};

}  // namespace eyepoint
