#include "sim/sensor_rig.h"

namespace eyepoint {
namespace {

// Nothing unless it is an object, and is there.
std::optional<std::string> name_of_carrier(const Carrier& carrier, const Simulator& simulator) {
    const auto entry = simulator.objects().entries().find(LiveId{carrier.number});
    if (carrier.kind != Carrier::Kind::object || entry == simulator.objects().entries().end())
        return std::nullopt;
    return entry->second.object.name;
}

Seed seed_in_world(const SensorPlan& plan, const Simulator& simulator) {
    return simulator.world().plan().seed.with(static_cast<std::int64_t>(plan.seed.bits()));
}

bool stand_alike(const Pose& one, const Pose& other) {
    return one.position_m == other.position_m && one.rotation == other.rotation;
}

template <class Wanted, class Variant>
auto& as_kind(Variant& held) {
    auto* wanted = std::get_if<Wanted>(&held);
    if (wanted == nullptr) throw InputError{{"SensorRig"}, "that sensor is of another kind"};
    return *wanted;
}

void require_fit_carrier(const SensorPlan& plan, Carrier carrier, const Simulator& simulator) {
    if (std::holds_alternative<OdometerSpec>(plan.kind) &&
        (carrier.kind != Carrier::Kind::vehicle ||
         simulator.scenario().plan_of(EntityId{carrier.number}).start.kind != VehicleKind::rover))
        throw InputError{{"on"}, "an odometer must be on a rover"};
}

}  // namespace

bool SensorRig::Sensor::is_carried(const Simulator& simulator) const {
    return mount.carrier.kind != Carrier::Kind::object ||
           name_of_carrier(mount.carrier, simulator) == carrier_name;
}

Pose SensorRig::Sensor::pose(const Simulator& simulator) const {
    if (!is_carried(simulator))
        throw InputError{{"on"}, "the object that carries this sensor has been removed"};
    return pose_of(mount, simulator);
}

const SensorRig::Sensor& SensorRig::at(SensorId id) const {
    if (static_cast<std::size_t>(id) >= sensors_.size())
        throw InputError{{"SensorRig"}, "there is no such sensor"};
    return sensors_[static_cast<std::size_t>(id)];
}

const MountedCamera& SensorRig::camera(SensorId id) const {
    return as_kind<MountedCamera>(at(id).plan->kind);
}

SensorId SensorRig::add(SensorPlan plan, const Simulator& simulator) {
    constexpr std::size_t most_sensors = 4096;
    if (sensors_.size() == most_sensors)
        throw InputError{{"sensors"}, fmt::format("the most is {}; move one with place()", most_sensors)};
    static_cast<void>(pose_of(plan.mount, simulator));
    const Carrier carrier = plan.mount.carrier;
    require_fit_carrier(plan, carrier, simulator);
    Sensor sensor{.mount = plan.mount,
                  .state = CameraState{},
                  .carrier_name = name_of_carrier(carrier, simulator).value_or("")};
    sensor.plan = std::make_shared<const SensorPlan>(std::move(plan));
    start(sensor, simulator);
    sensors_.push_back(std::move(sensor));
    return SensorId{static_cast<std::uint32_t>(sensors_.size() - 1)};
}

void SensorRig::place(SensorId id, const Mount& mount, const Simulator& simulator) {
    const Pose pose = pose_of(mount, simulator);
    Sensor& sensor = at(id);
    require_fit_carrier(*sensor.plan, mount.carrier, simulator);
    sensor.mount = mount;
    sensor.carrier_name = name_of_carrier(mount.carrier, simulator).value_or("");
    if (auto* imu = std::get_if<ImuState>(&sensor.state)) follow_imu(*imu, mount, simulator, false);
    if (auto* lidar = std::get_if<LidarState>(&sensor.state))
        *lidar = {std::make_shared<const Snapshot>(simulator.snapshot()), pose, simulator.steps()};
}

void SensorRig::start(Sensor& sensor, const Simulator& simulator) {
    const SensorPlan& plan = *sensor.plan;
    const bool carried = sensor.is_carried(simulator);
    if (const auto* imu = std::get_if<ImuSpec>(&plan.kind)) {
        ImuState& state = sensor.state.emplace<ImuState>(ImuState{{*imu, seed_in_world(plan, simulator)}});
        if (carried) follow_imu(state, sensor.mount, simulator, false);
    } else if (const auto* odometer = std::get_if<OdometerSpec>(&plan.kind)) {
        sensor.state = Odometer{
            *odometer, simulator.scenario().plan_of(EntityId{sensor.mount.carrier.number}).start.rover,
            seed_in_world(plan, simulator)};
    } else if (std::holds_alternative<AltimeterSpec>(plan.kind)) {
        sensor.state = SampleQueue{2};
    } else if (std::holds_alternative<LidarSpec>(plan.kind)) {
        sensor.state = LidarState{std::make_shared<const Snapshot>(simulator.snapshot()),
                                  carried ? pose_of(sensor.mount, simulator) : Pose{}, simulator.steps()};
    } else {
        sensor.state = CameraState{};
    }
}

void SensorRig::restart(const Simulator& simulator, std::size_t from) {
    for (Sensor& sensor : std::span{sensors_}.subspan(from)) start(sensor, simulator);
}

void SensorRig::restore(const SensorRig& saved, const Simulator& simulator) {
    std::size_t kept = 0;
    for (; kept < std::min(size(), saved.size()) && saved.sensors_[kept].plan == sensors_[kept].plan; ++kept)
        sensors_[kept] = saved.sensors_[kept];
    restart(simulator, kept);
}

// A vehicle gives its own velocity, which holds even while it is posed from outside at a slower rate.
void SensorRig::follow_imu(ImuState& state, const Mount& mount, const Simulator& simulator, bool stepped) {
    const Pose pose = pose_of(mount, simulator);
    const Body over = simulator.world().body();
    MountMotion now{pose.rotation, {}, -gravity_m_s2(over) * up_axis};
    dvec3 lever_m = pose.position_m;
    dvec3 swing_m_s{0.0};
    if (mount.carrier.kind == Carrier::Kind::vehicle) {
        const Vehicle& vehicle = simulator.vehicle(EntityId{mount.carrier.number});
        const RigidBody& body = vehicle.body();
        now = {pose.rotation, body.velocity_m_s, vehicle.free_fall_m_s2(over)};
        lever_m -= body.pose.position_m;
        swing_m_s = glm::cross(body.pose.rotation * body.spin_rad_s, lever_m);
    } else if (mount.carrier.kind == Carrier::Kind::object) {
        const LiveObject& object = simulator.objects().entries().at(LiveId{mount.carrier.number}).object;
        const auto position_m = [&](double ago_s) {
            return object.route.at(simulator.time_s() - object.since_s - ago_s, simulator.world().terrain())
                .position_m;
        };
        now.velocity_m_s = (position_m(0.0) - position_m(step_s)) / step_s;
        lever_m -= position_m(0.0);
    }
    // A vehicle that has been put somewhere else has not been thrown there.
    stepped =
        std::exchange(state.interruptions, simulator.interruptions()) == simulator.interruptions() && stepped;
    now.velocity_m_s += stepped ? (lever_m - state.lever_m) / step_s : swing_m_s;
    if (stepped) state.imu.observe(state.motion, now, simulator.steps());
    state.motion = now;
    state.lever_m = lever_m;
}

void SensorRig::follow(Sensor& sensor, const Simulator& simulator) {
    const SensorPlan& plan = *sensor.plan;
    const std::int64_t steps = simulator.steps();
    if (auto* imu = std::get_if<ImuState>(&sensor.state)) {
        follow_imu(*imu, sensor.mount, simulator, true);
    } else if (auto* odometer = std::get_if<Odometer>(&sensor.state)) {
        if (sample_is_due(steps, odometer->rate_hz()))
            odometer->sample(simulator.time_s(),
                             simulator.vehicle(EntityId{sensor.mount.carrier.number}).joints());
    } else if (const auto* lidar = std::get_if<LidarSpec>(&plan.kind)) {
        if (sample_is_due(steps, lidar->rate_hz)) start(sensor, simulator);
    } else if (const auto* altimeter = std::get_if<AltimeterSpec>(&plan.kind)) {
        if (!sample_is_due(steps, altimeter->rate_hz)) return;
        const Snapshot now = simulator.snapshot();
        const LidarScan found = take_scan(*altimeter, {simulator.world(), now, simulator.curvature()},
                                          pose_of(sensor.mount, simulator), sensor.mount.carrier.identity(),
                                          seed_in_world(plan, simulator).with(steps));
        std::array sample{simulator.time_s(), infinity};
        if (!found.ranges_m.empty()) sample[1] = found.ranges_m[0];
        std::get<SampleQueue>(sensor.state).push(sample);
    }
}

void SensorRig::follow(const Simulator& simulator) {
    for (Sensor& sensor : sensors_)
        if (sensor.is_carried(simulator)) follow(sensor, simulator);
}

CameraFrame SensorRig::read_camera(SensorId id, const CameraRequest& request, Simulator& simulator,
                                   OffscreenRenderer& renderer) {
    const MountedCamera& taker = camera(id);
    CameraFrame frame{at(id).pose(simulator)};
    frame.pictures = taker.take(simulator, renderer, frame.eye, request.outputs, request.linear);

    // A second look at the same instant is the same frame.
    auto& state = std::get<CameraState>(at(id).state);
    Stance now = stance_of(simulator, frame.eye);
    const auto same_movers = [](const auto& one, const auto& other) {
        return one.first == other.first && stand_alike(one.second, other.second);
    };
    if (state.last && (state.last_step != simulator.steps() || !stand_alike(state.last->eye, now.eye) ||
                       !std::ranges::equal(state.last->movers, now.movers, same_movers)))
        state.before = std::move(state.last);
    if (request.flow)
        frame.flow_px =
            flow_px({taker.optics(), frame.pictures.depth_m, frame.pictures.instances, simulator.curvature()},
                    now, state.before ? *state.before : now);
    state.last = std::move(now);
    state.last_step = simulator.steps();
    return frame;
}

LidarScan SensorRig::read_lidar(SensorId id, const Simulator& simulator) const {
    const Sensor& sensor = at(id);
    LidarState state = as_kind<LidarState>(sensor.state);
    const Pose pose = sensor.pose(simulator);
    // What has been posed or added since the step ended belongs to this instant too.
    if (state.step == simulator.steps())
        state = {std::make_shared<const Snapshot>(simulator.snapshot()), pose, state.step};
    return take_scan(
        std::get<LidarSpec>(sensor.plan->kind), {simulator.world(), *state.held, simulator.curvature()},
        state.pose, sensor.mount.carrier.identity(), seed_in_world(*sensor.plan, simulator).with(state.step));
}

SampleRows SensorRig::take_samples(SensorId id) {
    auto& state = at(id).state;
    if (auto* imu = std::get_if<ImuState>(&state)) return imu->imu.take();
    if (auto* odometer = std::get_if<Odometer>(&state)) return odometer->take();
    return as_kind<SampleQueue>(state).take();
}

}  // namespace eyepoint
