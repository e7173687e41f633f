// A scene as the window holds it: what is simulated, where it is seen from, and the clock that moves both.
#pragma once

#include "app/cli/run_files.h"
#include "app/window/hands.h"
#include "app/window/panels/requests.h"
#include "io/geo/poses_file.h"
#include "scene/frame/front_end.h"
#include "sim/camera.h"
#include "sim/timeline.h"
#include "vehicles/lander/call_outs.h"

namespace eyepoint {

inline constexpr double longest_frame_s = 0.25;  // past this the world slows down, and does not leap

class LiveScene {
public:
    // The view follows `flight`, if there is one.
    explicit LiveScene(Simulator begun, std::vector<TimedPose> flight = {})
        : simulator{std::move(begun)}, flight_{std::move(flight)} {
        if (const Recording* recording = simulator.recording())
            playback = {.last_step = recording->last_step()};
        take_switches();
    }

    // The free view moves even while it is paused.
    void advance(double seconds, KeyAxes keys, const ControlMapping& mapping, RunFiles& files);
    // Call once the vehicle has been put somewhere new.
    void take_new_place();

    // The last ten minutes. There are none under a host, or in a recording's replay.
    void begin_review(double back_s);
    // Each does nothing outside a review. The first goes back to where the run had got to; the second forgets
    // all later.
    void end_review();
    void take_controls(RunFiles& files);
    [[nodiscard]] bool reviewing() const { return playback && playback->of_this_run; }
    [[nodiscard]] const Timeline& timeline() const { return timeline_; }
    // The most help that the present task has had, or nothing if its score is not the user's own.
    [[nodiscard]] std::optional<Assist> assist_of_attempt() const { return attempt_assist_; }

    // What a lander's crew has just said; mostly empty.
    [[nodiscard]] const std::string& call_out() const { return call_out_; }
    [[nodiscard]] Hands& hands() { return hands_; }
    [[nodiscard]] const Hands& hands() const { return hands_; }

    // The user's, with the governor's level in place of `auto`.
    [[nodiscard]] Settings settings_in_use() const;

    [[nodiscard]] Snapshot snapshot() const;
    [[nodiscard]] Frame build(const FrameRequest& request) {
        return front_end.build(snapshot(), request, settings_in_use());
    }

    // Sets it up for a lesson's step. Throws InputError.
    void take_staging(Staging given);
    // Null outside a lesson.
    [[nodiscard]] const Staging* staging() const { return staging_ ? &*staging_ : nullptr; }
    // The switch that the screen is now split by, if any.
    [[nodiscard]] std::optional<FeatureKey> split_key() const {
        return staging_ && split ? staging_->split : std::nullopt;
    }

    Simulator simulator;
    FrontEnd front_end{simulator.scene().world, Pacing::live};
    Camera camera{simulator};
    bool paused = false;
    bool split = true;  // where the staging offers it
    Controls switches;  // only its engine_failure, shutdown and release count
    std::optional<Playback> playback;
    std::shared_ptr<const GroundOverlay> overlay;  // mostly null
    Quality governed_quality = Quality::medium;

private:
    void step_live(const KeyAxes& keys, const ControlMapping& mapping, RunFiles& files);
    void step_replay(RunFiles& files);
    void seek_as_asked();
    void take_switches();
    void listen_to_crew();
    void follow_flight(double seconds);
    void sway(double seconds);

    EntityId seat_ = simulator.seat();  // as it last was
    Hands hands_;
    Timeline timeline_;
    CallOuts call_outs_;
    std::string call_out_;
    double called_at_s_ = 0.0;
    std::uint64_t interruptions_ = 0;  // as the review last left them
    std::optional<Assist> attempt_assist_;
    std::optional<Staging> staging_;
    double swayed_s_ = 0.0;
    std::vector<TimedPose> flight_;
    std::optional<double> flown_s_ = 0.0;  // nothing once it has ended or the user has left it
    double owed_s_ = 0.0;                  // time that has passed and is not yet simulated
};

}  // namespace eyepoint
