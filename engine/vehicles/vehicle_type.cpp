#include "vehicles/vehicle_type.h"

#include "vehicles/helicopter/helicopter_type.h"
#include "vehicles/lander/lander_type.h"
#include "vehicles/rover/rover_type.h"

namespace eyepoint {

const VehicleType& type_of(VehicleKind kind) {
    // In the order of VehicleKind.
    static const std::array<const VehicleType*, vehicle_names.size()> types{&helicopter_type, &rover_type,
                                                                            &lander_type};
    return *types.at(static_cast<std::size_t>(kind));
}

double wheels_below_m(const VehicleStart& start) { return type_of(start.kind).wheels_below_m(start); }

std::unique_ptr<Vehicle> make_vehicle(const World& world, const VehicleStart& start) {
    return type_of(start.kind).make_dynamics(world, start);
}

std::unique_ptr<Autopilot> make_autopilot(const TaskPlan& plan, const World& world) {
    return type_of(plan.start.kind).make_autopilot(plan, world);
}

}  // namespace eyepoint
