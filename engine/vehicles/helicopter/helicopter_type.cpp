#include "vehicles/helicopter/helicopter_type.h"

#include "vehicles/helicopter/helicopter.h"
#include "vehicles/helicopter/helicopter_shell.h"

namespace eyepoint {
namespace {

constexpr auto helicopter_controls = std::to_array<ControlColumn>({
    {"collective", &Controls::collective, 0.0},
    {"cyclic_forward", &Controls::cyclic_forward, -1.0},
    {"cyclic_right", &Controls::cyclic_right, -1.0},
    {"pedal", &Controls::pedal, -1.0},
    {"engine_failure", &Controls::engine_failure, 0.0},
    {"shutdown", &Controls::shutdown, 0.0},
    {"release", &Controls::release, 0.0},
});

// The limits are the ends of the green arcs on its dials.
Warnings helicopter_warnings(const VehicleStart& start, const Vehicle& vehicle, Warnings before) {
    const Telemetry now = vehicle.telemetry();
    const double rotor_percent = 100.0 * now.rotor_rpm / start.helicopter.main_rotor.rpm;
    return Warnings{}
        .set(Warning::low_rotor_speed, rotor_percent < (before.has(Warning::low_rotor_speed) ? 92.0 : 90.0))
        .set(Warning::high_torque, now.torque_percent > (before.has(Warning::high_torque) ? 97.0 : 100.0))
        .set(Warning::vortex_ring, now.vortex_ring > (before.has(Warning::vortex_ring) ? 0.3 : 0.5))
        .set(Warning::engine_out, now.gas_percent < 55.0)
        .set(Warning::low_fuel, now.fuel_kg < 0.1 * start.helicopter.tank_kg());
}

}  // namespace

const VehicleType helicopter_type{
    .flies = true,
    .needs_air = true,
    .controls = helicopter_controls,
    .make_dynamics = [](const World& world, const VehicleStart& start) -> std::unique_ptr<Vehicle> {
        return std::make_unique<Helicopter>(world, start);
    },
    .make_autopilot = make_pilot,
    .make_looks = [](const VehicleStart& start) -> std::shared_ptr<const VehicleLooks> {
        return std::make_shared<HelicopterLooks>(start.helicopter);
    },
    .wheels_below_m = [](const VehicleStart&) { return helicopter_wheels_below_m; },
    .hands_off = [](bool in_the_air) { return Controls{.collective = in_the_air ? 0.5 : 0.0}; },
    .warnings = helicopter_warnings,
    .room = [](const VehicleStart& start) { return helicopter_room(start.helicopter); }};

}  // namespace eyepoint
