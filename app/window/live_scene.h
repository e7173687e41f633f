// A scene as the window holds it: what is simulated, where it is seen from, and the clock that moves both.
#pragma once

#include "app/cli/run_files.h"
#include "app/window/keyboard.h"
#include "io/geo/poses_file.h"
#include "scene/frame/front_end.h"
#include "sim/camera.h"

namespace eyepoint {

inline constexpr double longest_frame_s = 0.25;  // past this the world slows down, and does not leap

class LiveScene {
public:
    // The view follows `flight`, if there is one.
    explicit LiveScene(Simulator begun, std::vector<TimedPose> flight = {})
        : simulator{std::move(begun)}, flight_{std::move(flight)} {}

    // The free view moves even while it is paused.
    void advance(double seconds, KeyAxes keys, const ControlMapping& mapping, RunFiles& files);
    // Call once the vehicle has been put somewhere new.
    void take_new_place();

    [[nodiscard]] const Hands& hands() const { return hands_; }

    // The user's, with the governor's level in place of `auto`.
    [[nodiscard]] Settings settings_in_use() const;

    // `request` is a View or a FrameRequest.
    [[nodiscard]] auto build(const auto& request) {
        return front_end.build(simulator.snapshot(camera.seen_from()), request, settings_in_use());
    }

    Simulator simulator;
    FrontEnd front_end{simulator.scene().world, Pacing::live};
    Camera camera{simulator};
    bool paused = false;
    bool engines_failed = false;
    Quality governed_quality = Quality::medium;

private:
    void follow_flight(double seconds);

    EntityId seat_ = simulator.seat();  // as it last was
    Hands hands_;
    std::vector<TimedPose> flight_;
    std::optional<double> flown_s_ = 0.0;  // nothing once it has ended or the user has left it
    double owed_s_ = 0.0;                  // time that has passed and is not yet simulated
};

}  // namespace eyepoint
