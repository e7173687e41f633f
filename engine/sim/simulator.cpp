// Starting, stepping and drawing. Tasks, replays and hosts are in simulator_modes.cpp.
#include "sim/simulator.h"

#include <utility>

#include "sim/host.h"
#include "sim/offscreen_renderer.h"
#include "sim/vehicle_figures.h"
#include "vehicles/external_vehicle.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_events_kept = 10'000;

constexpr double longest_time_s = 1e15;  // so that it can be counted in steps

// Throws InputError, naming the call, unless it is a place on the map with a rotation.
void require_sound_pose(const Pose& pose, const Source& call) {
    const dvec3& at_m = pose.position_m;
    if (!within_world(at_m))
        throw InputError{call,
                         fmt::format("the position must be within {} km of the origin, found ({}, {}, {}) m",
                                     farthest_position_m / 1000.0, at_m.x, at_m.y, at_m.z)};
    if (const double length = glm::length(pose.rotation); !(std::abs(length - 1.0) < 1e-3))
        throw InputError{call,
                         fmt::format("the rotation must be a quaternion of length 1, found {}", length)};
}

State state_before_vehicles(std::shared_ptr<const Scenario> scenario) {
    if (!scenario) throw InputError{{"Simulator"}, "the scenario is null"};
    const Scene& scene = scenario->scene();
    State state{std::move(scenario),
                {scene.origin, scene.sun, scene.wind, scene.adjusted, scene.settings, scene.sun_rate},
                LiveObjects{scene.world}};
    state.sun_clock = {scene.world->body(), scene.origin, scene.world->plan().heavens, scene.days_after_2000};
    for (const LiveObject& object : scene.live_objects) state.objects.add(object);
    return state;
}

// For each vehicle, the others that it could soon touch. All see one another as they stood before the step,
// so their order does not matter.
std::vector<std::vector<Figure>> neighbours_in(const State& state) {
    constexpr double reach_m = 30.0;  // between the hubs of the widest rotors that are likely
    constexpr double ahead_s = 0.5;
    const std::size_t count = state.entities.size();
    std::vector<std::vector<Figure>> neighbours(count);
    std::vector<std::optional<Figure>> figures(count);
    const auto figure = [&](std::size_t i) -> const Figure& {
        std::optional<Figure>& known = figures[i];
        return known ? *known : known.emplace(bare_figure_of(state, i));
    };
    for (std::size_t i = 0; i < count; ++i)
        for (std::size_t j = 0; j < i; ++j) {
            const RigidBody& one = state.entities[i].dynamics->body();
            const RigidBody& other = state.entities[j].dynamics->body();
            if (glm::distance(one.pose.position_m, other.pose.position_m) >
                reach_m + ahead_s * glm::distance(one.velocity_m_s, other.velocity_m_s))
                continue;
            neighbours[i].push_back(figure(j));
            neighbours[j].push_back(figure(i));
        }
    return neighbours;
}

}  // namespace

Simulator::Simulator(std::shared_ptr<const Scenario> scenario)
    : state_{state_before_vehicles(std::move(scenario))} {
    reset();
}

Simulator::Simulator(Scene scene) : Simulator{std::make_shared<const Scenario>(std::move(scene))} {}

Simulator::Simulator(const std::string& name_or_path) : Simulator{Scenario::load(name_or_path)} {}

Simulator::Simulator(Simulator&&) noexcept = default;

Simulator::~Simulator() = default;

void Simulator::reset() {
    state_ = state_before_vehicles(state_.scenario);
    events_.clear();
    for (const VehiclePlan& plan : scenario().vehicles()) {
        state_.entities.push_back({.lamp_lit = plan.lamp_lit});
        start_vehicle(EntityId{static_cast<std::uint32_t>(vehicle_count() - 1)}, plan.start);
    }
}

void Simulator::restore(State saved) {
    if (saved.scenario != state_.scenario)
        throw InputError{{"Simulator::restore"},
                         "the state was saved from another Scenario object; to share states, make both "
                         "simulators from one Scenario::load()"};
    if (saved.entities.size() != scenario().vehicles().size() ||
        !std::ranges::all_of(saved.entities, [](const Entity& each) { return bool{each.dynamics}; }))
        throw InputError{{"Simulator::restore"}, "the state does not hold each of the scene's vehicles"};
    if (!saved.entities.empty()) static_cast<void>(scenario().checked_index(saved.seat));
    state_ = std::move(saved);
    events_.clear();
}

void Simulator::start_vehicle(EntityId id, const VehicleStart& start) {
    Entity& entity = entity_at(id);
    entity.dynamics = make_vehicle(world(), start);
    entity.controller = {type_of(start.kind).hands_off(start.above_ground_m > 0.0)};
    // The parking brake lets go once it is rolling, as after a bump from another.
    if (scenario().vehicles().size() > 1) entity.controller.held.brake = 1.0;
    entity.controller.held.shutdown = start.cold ? 1.0 : 0.0;
    entity.watch = {};
    entity.wreckage.reset();
    ++state_.interruptions;
}

void Simulator::take_seat(EntityId id) {
    static_cast<void>(entity(id));
    state_.seat_as_recorded = false;
    if (id == seat()) return;
    Controller& left = entity_at(seat()).controller;
    const Controls before = left.held;
    left.held = seat_plan().type().hands_off(!vehicle(seat()).on_ground());
    left.held.brake = 1.0;
    left.held.engine_failure = before.engine_failure;
    left.held.shutdown = before.shutdown;
    ++state_.interruptions;
    left.unattended = true;
    state_.seat = id;
}

void Simulator::release_autopilot() {
    if (!on_autopilot()) return;
    entity_at(seat()).controller.autopilot = {};
    ++state_.interruptions;
}

void Simulator::set_controls(EntityId id, const Controls& controls) {
    Controller& controller = entity_at(id).controller;
    Controls held;
    for (const ControlColumn& column : scenario().plan_of(id).type().controls) {
        const double value = controls.*column.control;
        if (std::isnan(value))
            throw InputError{{"Simulator::set_controls"}, fmt::format("{} is not a number", column.name)};
        held.*column.control = std::clamp(value, column.least, 1.0);
    }
    controller.held = held;
    controller.unattended = false;
}

void Simulator::pose(EntityId id, const RigidBody& body, std::vector<double> joints) {
    Entity& entity = entity_at(id);
    const Source call{"Simulator::pose"};
    if (state_.recording) throw InputError{call, "a vehicle of a replay cannot be posed"};
    require_sound_pose(body.pose, call);
    if (!std::isfinite(glm::length(body.velocity_m_s) + glm::length(body.spin_rad_s)))
        throw InputError{call, "the velocity and the spin must be finite"};
    if (const std::size_t own = entity.dynamics->joints().size(); !joints.empty() && joints.size() != own)
        throw InputError{call, fmt::format("a {} has {} joints, found {}",
                                           name_of(scenario().plan_of(id).start.kind), own, joints.size())};
    if (!std::ranges::all_of(joints, [](double joint) { return std::isfinite(joint); }))
        throw InputError{call, "the joints must be finite"};
    if (dynamic_cast<ExternalVehicle*>(entity.dynamics.get()) == nullptr) {
        entity.dynamics = std::make_unique<ExternalVehicle>(world(), scenario().plan_of(id).start);
        entity.controller = {};
    }
    auto& external = static_cast<ExternalVehicle&>(*entity.dynamics);
    external.move_to(body);
    external.set_joints(std::move(joints));
}

Assist Simulator::assist() const {
    const Settings& settings = environment().settings;
    return settings.on("stability_assist") ? static_cast<Assist>(1 + settings.value("assist_mode"))
                                           : Assist::off;
}

Pose Simulator::pilot_eye() const {
    return vehicle(seat()).body().pose.apply(seat_plan().looks->viewpoints().pilot);
}

void Simulator::move_vehicles() {
    if (objects().entries().empty()) {
        state_.objects_as_felt = {};
    } else if (steps() % Judge::steps_per_look == 0) {
        Snapshot now{.time_s = time_s()};
        objects().show_in(now);
        state_.objects_as_felt = {now.still, now.moving};
    }
    const std::vector<std::vector<Figure>> neighbours = neighbours_in(state_);
    for (std::size_t i = 0; i < vehicle_count(); ++i) {
        Vehicle& dynamics = *state_.entities[i].dynamics;
        Controller& controller = state_.entities[i].controller;
        const bool left_alone = controller.unattended && i != index_of(seat());
        dynamics.step(controller.autopilot ? controller.autopilot->step(dynamics) : controller.held,
                      {.assist = controller.autopilot ? Assist::off
                                 : left_alone         ? Assist::position
                                                      : assist(),
                       .wind = environment().wind,
                       .live_objects = state_.objects_as_felt,
                       .vehicles = neighbours[i],
                       .time_s = time_s(),
                       .burns_fuel = environment().settings.on("fuel_burn"),
                       .sun = environment().sun});
    }
}

// Once for each row of a recording, so that a replay has the same sun at every step.
void Simulator::move_sun() {
    state_.sun_clock.advance(environment().sun_rate * Recording::steps_per_row / steps_per_second,
                             environment().sun);
}

void Simulator::turn_sky(double seconds) {
    constexpr double century_s = 3.2e9;
    if (!(std::abs(seconds) <= century_s))
        throw InputError{{"Simulator::turn_sky"}, "seconds must be within a century of 0"};
    state_.sun_clock.advance(seconds, environment().sun);
    ++state_.interruptions;
}

void Simulator::step() {
    if (!(std::abs(environment().sun_rate) <= fastest_sun_rate))
        throw InputError{{"sun_rate"}, fmt::format("must be within {:.0f} of 0", fastest_sun_rate)};
    if (state_.recording) {
        seek(steps() + 1);
    } else {
        if (vehicle_count() > 0) move_vehicles();
        if (std::optional<TaskRun>& task = state_.task)
            task->judge->observe(*state_.entities.at(task->judge->plan().vehicle).dynamics);
        if (++state_.steps % Recording::steps_per_row == 0) {
            lay_tracks();
            note_wrecks();
            move_sun();
        }
    }
    watch_for_events();
}

void Simulator::run_for(double seconds) {
    if (!(seconds >= 0.0 && seconds <= longest_time_s))
        throw InputError{{"Simulator::run_for"},
                         fmt::format("seconds must be from 0 to {:g}, found {}", longest_time_s, seconds)};
    for (std::int64_t left = steps_in(seconds); left > 0; --left) step();
}

void Simulator::run_until(double time_s) {
    if (!(std::abs(time_s) <= longest_time_s))
        throw InputError{{"Simulator::run_until"},
                         fmt::format("time_s must be within {:g} of 0, found {}", longest_time_s, time_s)};
    for (std::int64_t left = steps_in(time_s) - steps(); left > 0; --left) step();
}

void Simulator::lay_tracks() {
    for (std::size_t i = 0; Entity & entity : state_.entities)
        entity.tracks.follow(scenario().vehicles()[i++].looks->treads_at(entity.dynamics->body().pose,
                                                                         entity.dynamics->joints()));
}

// Only at a recording's rows, so that a replay finds the same instant.
void Simulator::note_wrecks() {
    for (Entity& entity : state_.entities)
        if (!entity.dynamics->wrecked())
            entity.wreckage.reset();
        else if (!entity.wreckage)
            entity.wreckage = {time_s(), entity.dynamics->body().pose};
}

void Simulator::watch_for_events() {
    for (std::uint32_t i = 0; i < vehicle_count(); ++i) {
        Entity& entity = state_.entities[i];
        entity.watch.observe(scenario().vehicles()[i], *entity.dynamics, {time_s(), EntityId{i}}, events_);
    }
    if (events_.size() > 2 * most_events_kept) events_ = take_events();
}

std::vector<Event> Simulator::take_events() {
    if (events_.size() > most_events_kept) events_.erase(events_.begin(), events_.end() - most_events_kept);
    return std::exchange(events_, {});
}

Snapshot Simulator::own_snapshot(SeenFrom from) const {
    Snapshot now{.sun = environment().sun,
                 .time_s = time_s(),
                 .wind = environment().wind,
                 .adjusted = environment().adjusted,
                 .heavens = sun_clock().heavens()};
    objects().show_in(now);
    show_vehicles(state_, from, now);
    return now;
}

Snapshot Simulator::snapshot(SeenFrom from) const {
    Snapshot now = own_snapshot(from);
    if (host_) host_->show_in(now);
    return now;
}

Frame Simulator::build_frame(const FrameRequest& request, SeenFrom from) {
    if (!front_end_) front_end_ = std::make_unique<FrontEnd>(scene().world, Pacing::exact);
    return front_end_->build(snapshot(from), request, environment().settings);
}

Pictures Simulator::draw(const View& view, SeenFrom from, LinearLight linear) {
    const Source call{"Simulator::draw"};
    require_sound_pose(view.eye, call);
    if (view.size_px.x < 1 || view.size_px.y < 1)
        throw InputError{
            call, fmt::format("size_px must be at least 1x1, found {}x{}", view.size_px.x, view.size_px.y)};
    if (!view.channel && !(view.fov_deg > 0.0 && view.fov_deg < 180.0))
        throw InputError{call, fmt::format("fov_deg must be between 0 and 180, found {}", view.fov_deg)};
    if (!renderer_) renderer_ = std::make_unique<OffscreenRenderer>();
    return renderer_->draw(build_frame({{view}}, from), Outputs::all, linear);
}

}  // namespace eyepoint
