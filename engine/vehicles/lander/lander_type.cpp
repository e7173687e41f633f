#include "vehicles/lander/lander_type.h"

#include "vehicles/lander/descent_pilot.h"
#include "vehicles/lander/lander.h"
#include "vehicles/lander/lander_fuel.h"
#include "vehicles/lander/lander_looks.h"

namespace eyepoint {
namespace {

constexpr auto lander_controls = std::to_array<ControlColumn>({
    {"throttle", &Controls::throttle, 0.0},
    {"stick_forward", &Controls::stick_forward, -1.0},
    {"stick_right", &Controls::stick_right, -1.0},
    {"yaw", &Controls::yaw, -1.0},
});

Warnings lander_warnings(const VehicleStart& start, const Vehicle& vehicle, Warnings /*before*/) {
    const Telemetry now = vehicle.telemetry();
    const bool about_to_land = now.radar_height_m < start.lander.leg_reach_m;
    return Warnings{}
        .set(Warning::low_fuel, !vehicle.on_ground() && hover_left_s(start.lander, now) < low_propellant_s)
        .set(Warning::steep_tilt, about_to_land && vehicle.body().tilt_deg() > start.lander.most_tilt_deg);
}

}  // namespace

const VehicleType lander_type{
    .flies = true,
    .needs_air = false,
    .controls = lander_controls,
    .make_dynamics = [](const World& world, const VehicleStart& start) -> std::unique_ptr<Vehicle> {
        return std::make_unique<Lander>(world, start);
    },
    .make_autopilot = make_descent_pilot,
    .make_looks = [](const VehicleStart& start) -> std::shared_ptr<const VehicleLooks> {
        return std::make_shared<LanderLooks>(start.lander);
    },
    .wheels_below_m = [](const VehicleStart& start) { return start.lander.centre_height_m(); },
    .hands_off = [](bool /*in_the_air*/) { return Controls{}; },
    .warnings = lander_warnings,
    .room =
        [](const VehicleStart& start) {
            std::vector<Sphere> spheres = lander_bumper(start.lander)->spheres;
            for (std::size_t leg = 0; leg < lander_legs; ++leg)
                spheres.push_back({lander_pad_m(start.lander, leg), 0.6 * start.lander.scale()});
            return spheres;
        }};

}  // namespace eyepoint
