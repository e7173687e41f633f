#include "sim/mounted_camera.h"

#include <bit>

namespace eyepoint {
namespace {

Pose rigid_part_of(const Placement& placement) {
    return {placement.position_m, glm::normalize(glm::dquat{placement.rotation})};
}

Pose pose_of_vehicle_part(const Mount& mount, const Simulator& simulator) {
    const EntityId id{mount.carrier.number};
    const Vehicle& vehicle = simulator.vehicle(id);
    if (mount.joint.empty()) return vehicle.body().pose;
    const std::vector<JointFrame> frames =
        simulator.scenario().plan_of(id).looks->joint_frames(vehicle.joints());
    const std::optional<Pose> joint = find_joint(frames, mount.joint);
    if (!joint) throw InputError{{"joint"}, no_such_joint(frames, mount.joint)};
    return vehicle.body().pose.apply(*joint);
}

Pose pose_of_object_part(const Mount& mount, const Simulator& simulator) {
    const auto entry = simulator.objects().entries().find(LiveId{mount.carrier.number});
    if (entry == simulator.objects().entries().end())
        throw InputError{{"on"}, "the object that carries this sensor has been removed"};
    const LiveObject& object = entry->second.object;
    const std::optional<Placement> part =
        mount.joint.empty() ? Placement{} : find_part(*object.node, mount.joint, simulator.time_s());
    if (!part) throw InputError{{"joint"}, no_such_part(object.name, mount.joint)};
    return rigid_part_of(object.placement(simulator.time_s(), simulator.world().terrain()).apply(*part));
}

Seed seed_of_picture(const Simulator& simulator, const CameraSpec& spec, const Pose& eye) {
    Seed seed = simulator.world()
                    .plan()
                    .seed.with(static_cast<std::int64_t>(spec.seed.bits()))
                    .with(simulator.steps());
    for (const double value : {eye.position_m.x, eye.position_m.y, eye.position_m.z, eye.rotation.x,
                               eye.rotation.y, eye.rotation.z})
        seed = seed.with(std::bit_cast<std::int64_t>(value));
    return seed;
}

}  // namespace

Pose pose_of(const Mount& mount, const Simulator& simulator) {
    if (mount.carrier.kind == Carrier::Kind::world) return mount.pose;
    return (mount.carrier.kind == Carrier::Kind::vehicle ? pose_of_vehicle_part(mount, simulator)
                                                         : pose_of_object_part(mount, simulator))
        .apply(mount.pose);
}

Stance stance_of(const Simulator& simulator, const Pose& eye) {
    Stance stance{eye};
    for (std::uint32_t i = 0; i < simulator.vehicle_count(); ++i)
        stance.movers[vehicle_object_id(i)] = simulator.vehicle(EntityId{i}).body().pose;
    for (const auto& [id, entry] : simulator.objects().entries())
        stance.movers[live_object_id(static_cast<std::uint32_t>(id))] =
            rigid_part_of(entry.object.placement(simulator.time_s(), simulator.world().terrain()));
    return stance;
}

Pictures MountedCamera::take(Simulator& simulator, OffscreenRenderer& renderer, const Pose& eye,
                             Outputs outputs, LinearLight linear) const {
    if (!within_world(eye.position_m))
        throw InputError{{"camera"},
                         fmt::format("it is over {} km from the origin", farthest_position_m / 1000.0)};
    Frame frame = simulator.build_frame({.views = optics_->views(eye), .detail_follows_pixels = true});
    for (DrawList& list : frame.channels) list.light.opened *= static_cast<float>(spec.exposure);
    Pictures pictures = renderer.draw(frame, outputs, linear);
    if (optics_->resamples()) {
        const auto has = [](const auto& image) { return !image.values().empty(); };
        if (has(pictures.colour)) pictures.colour = optics_->resample(pictures.colour);
        if (has(pictures.linear)) pictures.linear = optics_->resample(pictures.linear);
        if (has(pictures.depth_m)) pictures.depth_m = optics_->resample_depth(pictures.depth_m);
        if (has(pictures.labels)) pictures.labels = optics_->pick(pictures.labels);
        if (has(pictures.instances)) pictures.instances = optics_->pick(pictures.instances);
    }
    const DrawList& list = frame.channels.front();
    const Seed seed = seed_of_picture(simulator, spec, eye);
    spec.noise.add_to(pictures.colour, seed);
    spec.noise.add_to(
        pictures.linear,
        list.light.white * list.light.opened * 0.01f * static_cast<float>(list.options().exposure_percent),
        seed);
    return pictures;
}

}  // namespace eyepoint
