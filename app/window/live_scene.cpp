#include "app/window/live_scene.h"

#include <utility>

#include "sim/host.h"

namespace eyepoint {

void LiveScene::advance(double seconds, KeyAxes keys, const ControlMapping& mapping, RunFiles& files) {
    if (std::exchange(seat_, simulator.seat()) != simulator.seat()) {
        take_new_place();
        engines_failed = simulator.entity(seat_).controller.held.engine_failure > 0.0;
    }
    if (camera.mode() == CameraMode::free) {
        // Faster with height, so that it suits both a rock and a mountain range.
        const dvec3& eye_m = camera.eye().position_m;
        const double speed_m_s =
            6.0 + std::min(eye_m.z - simulator.world().terrain().height_m(Place{eye_m}), 20'000.0);
        camera.fly(dvec3{keys.turn + keys.slide, keys.forward, keys.climb} * speed_m_s * seconds);
        keys = {};
    }

    const double passed_s = paused ? 0.0 : seconds;
    for (owed_s_ += passed_s; owed_s_ >= step_s; owed_s_ -= step_s) {
        if (const Vehicle* vehicle = simulator.vehicle()) {
            Controls controls = hands_.step(keys, mapping, simulator.assist(), *vehicle);
            controls.engine_failure = engines_failed ? 1.0 : 0.0;
            simulator.set_controls(controls);
        }
        const std::int64_t before = simulator.steps();
        simulator.step();
        if (simulator.steps() > before) files.follow(simulator);
    }
    camera.follow(simulator, passed_s);
    follow_flight(passed_s);
    if (const std::optional<Pose> eye = simulator.host() != nullptr ? simulator.host()->eye() : std::nullopt)
        camera.place(*eye);
}

Settings LiveScene::settings_in_use() const {
    Settings settings = simulator.environment().settings;
    if (settings.quality() == Quality::automatic) settings.set("quality", static_cast<int>(governed_quality));
    return settings;
}

void LiveScene::take_new_place() {
    const Camera before = std::exchange(camera, Camera{simulator});
    if (before.seen_from() == SeenFrom::cockpit) camera.set_mode(before.mode(), simulator);
    hands_ = {};
    engines_failed = false;
    flown_s_ = 0.0;
}

void LiveScene::follow_flight(double seconds) {
    if (flight_.empty() || !flown_s_) return;
    if (*flown_s_ > 0.0 &&
        (camera.mode() != CameraMode::free || *flown_s_ > flight_.back().time_s + longest_frame_s))
        return flown_s_.reset();
    const TimedPose now = pose_at(flight_, *flown_s_ += seconds);
    camera.place(now.eye);
    simulator.environment().sun = now.sun.value_or(simulator.environment().sun);
}

}  // namespace eyepoint
