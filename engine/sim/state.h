// All that changes in a run. It is a plain value: a copy goes on bit for bit as the original would.
#pragma once

#include "core/cloned.h"
#include "scene/sky/sun_clock.h"
#include "sim/events.h"
#include "vehicles/recording.h"
#include "vehicles/tasks/judge.h"

namespace eyepoint {

// What the panel, a task, a host or a recording may change, besides the vehicles.
struct Environment {
    LatLon origin;
    Sun sun;
    Wind wind;
    Adjustments adjusted;
    Settings settings;
    // The sun's seconds in each of the simulation's. It moves on from wherever it is put.
    double sun_rate = 0.0;

    // Flat while that feature is off.
    [[nodiscard]] Curvature curvature(Body body) const {
        return settings.on("curvature") ? Curvature::of(body) : Curvature{};
    }
};

// What moves a vehicle's controls.
struct Controller {
    Controls held;
    bool unattended = true;       // no one has given it controls, so the fullest assist holds it in place
    Cloned<Autopilot> autopilot;  // in place of both; mostly null
};

// A vehicle in a run. Its looks are in its VehiclePlan.
struct Entity {
    Cloned<Vehicle> dynamics;  // its kind's own, an ExternalVehicle or a Replay
    Controller controller;
    bool lamp_lit = false;
    Tracks tracks;
    EventWatch watch;
    std::optional<Wreckage> wreckage;
};

struct TaskRun {
    Cloned<Judge> judge;
    Wind wind_before;
    Sun sun_before;
    SunClock sun_clock_before;
    std::int64_t began_step = 0;
};

struct State {
    std::shared_ptr<const Scenario> scenario;  // first, since the rest refers to its world
    Environment environment;
    LiveObjects objects;
    std::int64_t steps = 0;
    std::vector<Entity> entities;   // one for each of the scenario's vehicles
    EntityId seat{};                // the one that the user is in, if there are any
    bool seat_as_recorded = false;  // in a replay, until the user takes one
    std::optional<TaskRun> task;
    std::shared_ptr<const Recording> recording;  // that is being played; mostly null
    std::array<SharedNode, 2> objects_as_felt;   // the live ones, as the vehicles last saw them
    SunClock sun_clock;
    std::uint64_t interruptions = 0;
};

}  // namespace eyepoint
