#include "vehicles/vehicle.h"

#include "vehicles/helicopter/helicopter.h"
#include "vehicles/rover/rover.h"

namespace eyepoint {

double Vehicle::reading(std::string_view name) const {
    for (const Reading& known : readings())
        if (known.name == name) return known.value;
    return std::nan("");
}

Figure Vehicle::figure(SeenFrom from, bool lamp_lit) const {
    Figure now = figure_at(body().pose, joints(), from);
    now.speed_m_s = glm::length(body().velocity_m_s);
    if (lamp_lit) now.lamp = viewpoints().lamp;
    return now;
}

std::shared_ptr<const Model> vehicle_part(Model model) {
    model.label = Label::vehicle;
    return std::make_shared<Model>(std::move(model));
}

double wheels_below_m(const VehicleStart& start) {
    return start.kind == VehicleKind::rover ? start.rover.centre_height_m : helicopter_wheels_below_m;
}

std::unique_ptr<Vehicle> make_vehicle(const World& world, const VehicleStart& start) {
    if (start.kind == VehicleKind::rover) return std::make_unique<Rover>(world, start);
    return std::make_unique<Helicopter>(world, start);
}

}  // namespace eyepoint
