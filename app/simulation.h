// A scene in motion: its vehicle, its live objects and its clock.
#pragma once

#include "io/scene_file.h"

namespace eyepoint {

class Simulation {
public:
    explicit Simulation(Scene loaded) : scene{std::move(loaded)} {
        for (const LiveObject& object : scene.live_objects) objects.add(object);
        reset();
    }

    // Puts the vehicle back at its start. The clock runs on, so that a log's times never repeat.
    void reset() {
        if (scene.vehicle) vehicle_ = make_vehicle(*scene.world, *scene.vehicle);
    }
    void step(const Controls& controls) {
        if (vehicle_) {
            vehicle_->step(controls, assist());
            tracks.follow(vehicle_->treads());
        }
        ++steps_;
    }

    [[nodiscard]] Assist assist() const {
        return scene.settings.on("stability_assist") ? Assist::on : Assist::off;
    }
    [[nodiscard]] std::int64_t steps() const { return steps_; }
    [[nodiscard]] double time_s() const { return static_cast<double>(steps_) / steps_per_second; }
    // Null where the scene has none.
    [[nodiscard]] const Vehicle* vehicle() const { return vehicle_.get(); }

    [[nodiscard]] Snapshot snapshot(SeenFrom from) const {
        Snapshot now{.sun = scene.sun, .time_s = time_s(), .wind = scene.wind, .adjusted = scene.adjusted};
        objects.show_in(now);
        now.tracks = tracks.runs();
        if (vehicle_)
            now.vehicle = {shared(vehicle_->figure(from)), vehicle_->body().pose,
                           glm::length(vehicle_->body().velocity_m_s),
                           scene.headlights ? vehicle_->viewpoints().lamp : std::nullopt};
        return now;
    }

    Scene scene;
    LiveObjects objects{scene.world};
    Tracks tracks;

private:
    std::unique_ptr<Vehicle> vehicle_;
    std::int64_t steps_ = 0;
};

[[nodiscard]] inline std::int64_t steps_in(double seconds) {
    return std::llround(seconds * steps_per_second);
}

}  // namespace eyepoint
