#include "vehicles/vehicle.h"

#include <stdexcept>

namespace eyepoint {

std::unique_ptr<Vehicle> Vehicle::clone() const {
    throw std::logic_error{"this kind of vehicle cannot be copied"};
}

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
    model.tree = std::make_shared<const TriangleTree>(model.fine);
    return std::make_shared<Model>(std::move(model));
}

}  // namespace eyepoint
