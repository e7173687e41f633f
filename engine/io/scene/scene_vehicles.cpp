#include <set>

#include "io/scene/scene_parts.h"
#include "io/vehicle/vehicle_file.h"
#include "vehicles/vehicle_type.h"

namespace eyepoint {
namespace {

VehicleStart read_start(const Section& section, Body body) {
    VehicleStart start{.kind = section.has("kind")
                                   ? static_cast<VehicleKind>(section.choice("kind", vehicle_names))
                                   : usual_vehicle(body),
                       .place = place_in(section, 0.0),
                       .heading_deg = section.number("heading_deg", any_heading_deg, 0.0),
                       .above_ground_m = section.number("above_ground_m", {0.0, 5000.0}, 0.0)};
    if (section.has("file")) read_vehicle_file(section.path("file"), start);
    if (type_of(start.kind).needs_air && body == Body::moon)
        section.fail("kind",
                     fmt::format("cannot be a {} on the Moon, which has no air", name_of(start.kind)));
    return start;
}

void refuse_shared_start(const Section& section, const VehicleStart& start,
                         std::span<const ListedVehicle> earlier) {
    constexpr double least_apart_m = 2.0;
    for (const ListedVehicle& other : earlier)
        if (glm::distance(dvec3{start.place, start.above_ground_m},
                          dvec3{other.start.place, other.start.above_ground_m}) < least_apart_m)
            section.fail("east_m",
                         fmt::format("and north_m put it inside the vehicle {}", in_quotes(other.name)));
}

}  // namespace

std::vector<Section> vehicle_sections(const Section& root) {
    root.allow_at_most("vehicle", most_vehicles);
    return root.section_or_sections("vehicle", vehicle_keys);
}

void read_vehicles(const Section& root, Scene& scene) {
    const std::vector<Section> sections = vehicle_sections(root);
    std::set<std::string> names;
    for (const Section& section : sections)
        if (section.has("name") && !names.insert(lowercase(name_in(section))).second)
            section.fail("name", "is that of another vehicle");

    std::vector<ListedVehicle> listed;
    for (const Section& section : sections) {
        const VehicleStart start = read_start(section, scene.world->body());
        refuse_shared_start(section, start, listed);
        std::string name = section.has("name") ? name_in(section) : std::string{name_of(start.kind)};
        for (int number = 2; !section.has("name") && !names.insert(name).second; ++number)
            name = fmt::format("{} {}", name_of(start.kind), number);
        if (!listed.empty() && section.has("chase_turn_deg"))
            section.warn("chase_turn_deg", "has no effect but on the first vehicle");
        const SharedNode& model =
            listed.empty() ? scene.vehicle_model : scene.other_vehicles.at(listed.size() - 1).model;
        listed.push_back({start, std::move(name), model, section.flag("headlights", false)});
    }
    if (listed.empty()) return;
    scene.vehicle = listed[0].start;
    scene.vehicle_name = listed[0].name;
    scene.headlights = listed[0].headlights;
    scene.chase_turn_deg = sections[0].number("chase_turn_deg", any_heading_deg, 0.0);
    scene.other_vehicles.assign(listed.begin() + 1, listed.end());
}

std::vector<ListedVehicle> Scene::vehicles() const {
    if (!vehicle) return {};
    std::vector<ListedVehicle> all{{*vehicle,
                                    vehicle_name.empty() ? std::string{name_of(vehicle->kind)} : vehicle_name,
                                    vehicle_model, headlights}};
    all.insert(all.end(), other_vehicles.begin(), other_vehicles.end());
    return all;
}

}  // namespace eyepoint
