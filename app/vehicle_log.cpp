#include "app/vehicle_log.h"

#include "core/text.h"

namespace eyepoint {
namespace {

std::vector<Reading> columns(const Simulation& simulation) {
    const RigidBody& body = simulation.vehicle()->body();
    const Attitude attitude = to_attitude(body.pose.rotation);
    std::vector<Reading> row{{"time_s", simulation.time_s()},
                             {"east_m", body.pose.position_m.x},
                             {"north_m", body.pose.position_m.y},
                             {"up_m", body.pose.position_m.z},
                             {"heading_deg", attitude.heading_deg < 359.99995 ? attitude.heading_deg
                                                                              : 0.0},  // never printed as 360
                             {"pitch_deg", attitude.pitch_deg},
                             {"roll_deg", attitude.roll_deg},
                             {"speed_m_s", glm::length(body.velocity_m_s)}};
    std::ranges::copy(simulation.vehicle()->readings(), std::back_inserter(row));
    return row;
}

template <class Text>
std::string line_of(const Simulation& simulation, const Text& text_of) {
    std::string line;
    for (const Reading& column : columns(simulation)) line.append(text_of(column)).push_back(',');
    line.back() = '\n';
    return line;
}

}  // namespace

VehicleLog::VehicleLog(const std::string& path, const Simulation& simulation)
    : file_{path, OutputFile::Kind::log} {
    file_.write(line_of(simulation, [](const Reading& column) { return column.name; }));
    write_row(simulation);
}

void VehicleLog::write_row(const Simulation& simulation) {
    file_.write(line_of(simulation, [](const Reading& column) { return fixed_point(column.value, 4); }));
}

void VehicleLog::follow(const Simulation& simulation) {
    if (simulation.steps() % steps_per_row == 0) write_row(simulation);
}

void VehicleLog::finish(const Simulation& simulation) {
    if (simulation.steps() % steps_per_row != 0) write_row(simulation);
    file_.commit();
}

}  // namespace eyepoint
