// [[camera]]
#include <fmt/format.h>

#include "io/scene/scene_parts.h"
#include "io/sensors/sensor_tables.h"
#include "vehicles/vehicle_type.h"

namespace eyepoint {
namespace {

Carrier carrier_in(const Section& section, const Scene& scene, std::span<const ListedVehicle> vehicles) {
    if (!section.has("on")) return {};
    const std::string wanted = section.text("on");
    std::vector<std::string_view> names;
    for (const ListedVehicle& vehicle : vehicles) names.emplace_back(vehicle.name);
    for (const LiveObject& object : scene.live_objects) names.emplace_back(object.name);
    const auto found = std::ranges::find(names, lowercase(wanted), lowercase);
    if (found == names.end())
        section.fail("on", fmt::format("names {}, which is no vehicle or named instance{}", in_quotes(wanted),
                                       names.empty() ? "" : "; " + suggestion(wanted, names)));
    const auto index = static_cast<std::uint32_t>(found - names.begin());
    if (index < vehicles.size()) return {Carrier::Kind::vehicle, index};
    return {Carrier::Kind::object, index - static_cast<std::uint32_t>(vehicles.size())};
}

Mount camera_mount_in(const Section& section, const Scene& scene) {
    const std::vector<ListedVehicle> vehicles = scene.vehicles();
    const Carrier carrier = carrier_in(section, scene, vehicles);
    const VehicleStart* start =
        carrier.kind == Carrier::Kind::vehicle ? &vehicles[carrier.number].start : nullptr;
    Mount mount = read_mount(section, usual_camera_mount(carrier, start, *scene.world));
    if (mount.joint.empty()) return mount;
    if (start != nullptr) {
        const std::vector<JointFrame> frames =
            type_of(start->kind)
                .make_looks(*start)
                ->joint_frames(make_vehicle(*scene.world, *start)->joints());
        if (!find_joint(frames, mount.joint)) section.fail("joint", no_such_joint(frames, mount.joint));
    } else if (const LiveObject& object = scene.live_objects[carrier.number];
               !find_part(*object.node, mount.joint, 0.0)) {
        section.fail("joint", no_such_part(object.name, mount.joint));
    }
    return mount;
}

}  // namespace

std::vector<CameraSpec> read_cameras(const Section& root, const Scene& scene) {
    root.allow_at_most("camera", 64);
    std::vector<CameraSpec> cameras;
    for (const Section& section : root.sections("camera", sensor_keys(SensorKind::camera))) {
        CameraSpec camera = read_camera(section);
        camera.name = lowercase(name_in(section));
        // It is part of the names of files.
        if (camera.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
            section.fail("name", "may hold only letters, digits, _ and -");
        if (std::ranges::count(cameras, camera.name, &CameraSpec::name) > 0)
            section.fail("name", "is that of another camera");
        camera.mount = camera_mount_in(section, scene);
        camera.seed = read_sensor_seed(section, cameras.size());
        cameras.push_back(std::move(camera));
    }
    return cameras;
}

}  // namespace eyepoint
