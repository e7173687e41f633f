#include "app/simulation.h"

#include <fmt/format.h>

namespace eyepoint {

Simulation::Simulation(Scene loaded) : scene{std::move(loaded)} {
    for (const LiveObject& object : scene.live_objects) objects.add(object);
    reset();
}

void Simulation::reset() {
    if (replay_)
        seek(0);
    else if (judge_)
        begin_task(TaskPlan{judge_->plan()}, autopilot_ ? FlownBy::autopilot : FlownBy::user);
    else if (scene.vehicle && !host)
        vehicle_ = make_vehicle(*scene.world, *scene.vehicle);
}

void Simulation::begin_task(const TaskPlan& task, FlownBy flown_by) {
    if (!judge_) outside_tasks_ = {scene.wind, scene.sun};
    scene.wind = task.wind.value_or(outside_tasks_.first);
    scene.sun.elevation_deg = task.sun_elevation_deg.value_or(outside_tasks_.second.elevation_deg);
    scene.headlights = scene.headlights || scene.sun.elevation_deg < 0.0;
    vehicle_ = make_vehicle(*scene.world, task.start);
    autopilot_ = flown_by == FlownBy::autopilot ? make_autopilot(task, *scene.world) : nullptr;
    judge_ = std::make_unique<Judge>(task, scene.world->terrain());
}

void Simulation::leave_task() {
    if (judge_) std::tie(scene.wind, scene.sun) = outside_tasks_;
    judge_.reset();
    autopilot_.reset();
    reset();
}

void Simulation::play(std::shared_ptr<const Recording> recording, const Source& source) {
    const std::string_view kind = vehicle_names.at(static_cast<std::size_t>(recording->kind));
    if (!scene.vehicle || scene.vehicle->kind != recording->kind)
        throw InputError{source, fmt::format("this records a {}, and {} has none", kind, scene.name)};
    if (recording->joints < vehicle_->joints().size())
        throw InputError{source, fmt::format("a {} has {} joints, and this records {}", kind,
                                             vehicle_->joints().size(), recording->joints)};
    replay_ = std::make_unique<Replay>(std::move(recording), std::move(vehicle_));
    seek(0);
}

void Simulation::follow(std::unique_ptr<Host> link) {
    host = std::move(link);
    scene.tasks.clear();
    auto puppet = scene.vehicle ? std::make_unique<ExternalVehicle>(*scene.world, *scene.vehicle) : nullptr;
    puppet_ = puppet.get();
    vehicle_ = std::move(puppet);
}

void Simulation::exchange_with_host(double seconds) {
    host->exchange(scene, seconds);
    if (const std::optional<RigidBody> body = host->vehicle(); body && puppet_ != nullptr)
        puppet_->move_to(*body);
}

// Tracks are laid again, so that an instant looks the same however it was reached.
void Simulation::seek(std::int64_t step) {
    step = std::clamp<std::int64_t>(step, 0, replay_->recording().last_step());
    if (step < steps_) {
        tracks = {};
        steps_ = 0;
    }
    constexpr int stride = Recording::steps_per_row;
    for (std::int64_t row = steps_ / stride + 1;
         row * stride <= step && scene.vehicle->kind == VehicleKind::rover; ++row) {
        replay_->seek(row * stride);
        lay_tracks();
    }
    replay_->seek(steps_ = step);
    scene.sun = replay_->sun();
    scene.wind = replay_->wind();
    scene.headlights = replay_->lamp_lit();
}

void Simulation::lay_tracks() { tracks.follow(vehicle()->treads()); }

void Simulation::step(const Controls& controls) {
    if (replay_) return seek(steps_ + 1);
    if (vehicle_) {
        if (steps_ % Judge::steps_per_look == 0 && !objects.entries().empty()) {
            Snapshot now{.time_s = time_s()};
            objects.show_in(now);
            conditions_.live_objects = {now.still, now.moving};
        }
        if (objects.entries().empty()) conditions_.live_objects = {};
        conditions_.assist = autopilot_ ? Assist::off : assist();
        conditions_.wind = scene.wind;
        vehicle_->step(autopilot_ ? autopilot_->step(*vehicle_) : controls, conditions_);
        if (judge_) judge_->observe(*vehicle_);
    }
    if (++steps_ % Recording::steps_per_row == 0 && vehicle_) lay_tracks();
}

Assist Simulation::assist() const {
    return scene.settings.on("stability_assist")
               ? static_cast<Assist>(1 + scene.settings.value("assist_mode"))
               : Assist::off;
}

Snapshot Simulation::snapshot(SeenFrom from) const {
    Snapshot now{.sun = scene.sun,
                 .time_s = time_s(),
                 .wind = scene.wind,
                 .adjusted = scene.adjusted,
                 .tracks = tracks.runs()};
    objects.show_in(now);
    if (vehicle() != nullptr) now.vehicle = vehicle()->figure(from, scene.headlights);
    // A model stands on its origin, where the wheels are.
    if (now.vehicle && scene.vehicle_model && from == SeenFrom::outside)
        now.vehicle->node =
            shared(bounded({.pointers = {{scene.vehicle_model, -wheels_below_m(*scene.vehicle) * up_axis}}}));
    if (host) host->show_in(now);
    return now;
}

void run_until(Simulation& simulation, double time_s) {
    const Scene& scene = simulation.scene;
    const Controls hands_off{.collective = scene.vehicle && scene.vehicle->above_ground_m > 0.0 ? 0.5 : 0.0};
    while (simulation.steps() < steps_in(time_s)) simulation.step(hands_off);
}

}  // namespace eyepoint
