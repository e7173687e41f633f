// Starting, stepping and drawing. Tasks, replays and hosts are in simulator_modes.cpp.
#include "sim/simulator.h"

#include <utility>

#include "sim/host.h"
#include "sim/offscreen_renderer.h"
#include "vehicles/external_vehicle.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_events_kept = 10'000;

State state_before_vehicles(std::shared_ptr<const Scenario> scenario) {
    const Scene& scene = scenario->scene();
    State state{std::move(scenario),
                {scene.origin, scene.sun, scene.wind, scene.adjusted, scene.settings, scene.sun_rate},
                LiveObjects{scene.world}};
    state.sun_clock = {scene.world->body(), scene.origin, scene.world->plan().heavens, scene.days_after_2000};
    for (const LiveObject& object : scene.live_objects) state.objects.add(object);
    return state;
}

Figure figure_of(const State& state, std::size_t index, SeenFrom from) {
    const Entity& entity = state.entities[index];
    const VehicleLooks& looks = *state.scenario->vehicles()[index].looks;
    const RigidBody& body = entity.dynamics->body();
    Figure figure = looks.figure_at(body.pose, entity.dynamics->joints(), from);
    figure.speed_m_s = glm::length(body.velocity_m_s);
    figure.velocity_m_s = body.velocity_m_s;
    figure.entity = static_cast<std::uint32_t>(index);
    if (entity.lamp_lit) figure.lamp = looks.viewpoints().lamp;
    return figure;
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
        return known ? *known : known.emplace(figure_of(state, i, SeenFrom::outside));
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
    restore(state_before_vehicles(state_.scenario));
    for (const VehiclePlan& plan : scenario().vehicles()) {
        state_.entities.push_back({.lamp_lit = plan.lamp_lit});
        start_vehicle(EntityId{static_cast<std::uint32_t>(vehicle_count() - 1)}, plan.start);
    }
}

void Simulator::restore(State saved) {
    if (saved.scenario != state_.scenario)
        throw std::invalid_argument{"the state was saved from another scenario"};
    state_ = std::move(saved);
    events_.clear();
}

void Simulator::start_vehicle(EntityId id, const VehicleStart& start) {
    Entity& entity = entity_at(id);
    entity.dynamics = make_vehicle(world(), start);
    entity.controller = {type_of(start.kind).hands_off(start.above_ground_m > 0.0)};
    entity.watch = {};
}

void Simulator::take_seat(EntityId id) {
    static_cast<void>(entity(id));
    state_.seat_as_recorded = false;
    if (id == seat()) return;
    Controller& left = entity_at(seat()).controller;
    const double engine_failure = left.held.engine_failure;
    left.held = seat_plan().type().hands_off(!vehicle(seat()).on_ground());
    left.held.brake = 1.0;
    left.held.engine_failure = engine_failure;
    left.unattended = true;
    state_.seat = id;
}

void Simulator::set_controls(EntityId id, const Controls& controls) {
    Controller& controller = entity_at(id).controller;
    for (const ControlColumn& column : scenario().plan_of(id).type().controls) {
        const double value = controls.*column.control;
        if (std::isnan(value)) throw std::invalid_argument{fmt::format("{} is not a number", column.name)};
        controller.held.*column.control = std::clamp(value, column.least, 1.0);
    }
    controller.unattended = false;
}

void Simulator::pose(EntityId id, const RigidBody& body, std::vector<double> joints) {
    Entity& entity = entity_at(id);
    if (state_.recording) throw std::invalid_argument{"a vehicle of a replay cannot be posed"};
    if (!(glm::length(body.pose.position_m) <= 2.0 * world_limit_m) ||
        !std::isfinite(glm::length(body.velocity_m_s)) ||
        !(std::abs(glm::length(body.pose.rotation) - 1.0) < 1e-3))
        throw std::invalid_argument{
            "a pose must be finite and on the scene's map, with a rotation of unit length"};
    if (const std::size_t own = entity.dynamics->joints().size(); !joints.empty() && joints.size() != own)
        throw std::invalid_argument{
            fmt::format("this vehicle has {} joints, and {} were given", own, joints.size())};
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
                       .time_s = time_s()});
    }
}

// Once for each row of a recording, so that a replay has the same sun at every step.
void Simulator::move_sun() {
    state_.sun_clock.advance(environment().sun_rate * Recording::steps_per_row / steps_per_second,
                             environment().sun);
}

void Simulator::step() {
    if (!(std::abs(environment().sun_rate) <= fastest_sun_rate))
        throw std::invalid_argument{fmt::format("sun_rate must be within {:.0f} of 0", fastest_sun_rate)};
    if (state_.recording) {
        seek(steps() + 1);
    } else {
        if (vehicle_count() > 0) move_vehicles();
        if (std::optional<TaskRun>& task = state_.task)
            task->judge->observe(*state_.entities.at(task->judge->plan().vehicle).dynamics);
        if (++state_.steps % Recording::steps_per_row == 0) {
            lay_tracks();
            move_sun();
        }
    }
    watch_for_events();
}

void Simulator::run_for(double seconds) {
    for (std::int64_t left = steps_in(seconds); left > 0; --left) step();
}

void Simulator::run_until(double time_s) {
    for (std::int64_t left = steps_in(time_s) - steps(); left > 0; --left) step();
}

void Simulator::lay_tracks() {
    for (std::size_t i = 0; Entity & entity : state_.entities)
        entity.tracks.follow(scenario().vehicles()[i++].looks->treads_at(entity.dynamics->body().pose,
                                                                         entity.dynamics->joints()));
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
    for (std::size_t i = 0; i < vehicle_count(); ++i) {
        std::ranges::copy(state_.entities[i].tracks.runs(), std::back_inserter(now.tracks));
        if (i == index_of(seat()))
            now.vehicle = figure_of(state_, i, from);
        else
            now.vehicles.push_back(figure_of(state_, i, SeenFrom::outside));
    }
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
    if (!renderer_) renderer_ = std::make_unique<OffscreenRenderer>();
    return renderer_->draw(build_frame({{view}}, from), Outputs::all, linear);
}

}  // namespace eyepoint
