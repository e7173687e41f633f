// Entering and leaving the steps of lessons.
#include "app/window/live_view.h"

namespace eyepoint {

void LiveView::show_lesson(const request::ShowLesson& asked) {
    if (live_->simulator.host() != nullptr || display_.channel_count() > 1)
        return dashboard_.tell("A lesson needs one view, and no host.");
    const Staging& staging = asked.lesson.steps[asked.step].staging;
    // Most steps stay in the scene of the last. A user's file may have been edited since.
    const Scene& now = live_->simulator.scene();
    std::shared_ptr<const Scenario> scenario;
    if (now.name == staging.scene && (set_aside_ || (now.settings == now.listed_settings &&
                                                     !std::filesystem::path{now.name}.has_extension())))
        scenario = live_->simulator.save().scenario;
    speaker_.play({});
    try {
        LoadingScreen screen{window_, asked.lesson.title};
        std::future<std::unique_ptr<LiveScene>> loading = std::async(std::launch::async, [&] {
            auto made = std::make_unique<LiveScene>(scenario ? Simulator{scenario}
                                                             : Simulator{load_staged_scene(staging)});
            made->take_staging(staging);
            return made;
        });
        if (!screen.show_until_done(LoadingStep::scene, loading)) return;
        std::unique_ptr<LiveScene> left = std::exchange(live_, loading.get());
        if (!set_aside_) set_aside_ = std::move(left);
        governor_ = {};
        dashboard_.forget_scene();
        dashboard_.show_lesson(asked);
        if (staging.split)
            (split_view_ ? *split_view_ : split_view_.emplace()).begin(*live_, staging.magnified);
        prepare_first_frame(screen);
    } catch (const std::runtime_error& error) {
        dashboard_.tell(error.what());
    }
}

void LiveView::leave_lesson() {
    if (!set_aside_) return;
    live_ = std::move(set_aside_);
    const Vehicle* vehicle = live_->simulator.vehicle();
    if (vehicle != nullptr && !vehicle->on_ground()) live_->paused = true;  // so that the user can get ready
    split_view_.reset();
    overlap_.forget();
    dashboard_.forget_scene();
    dashboard_.show_lesson(std::nullopt);
}

}  // namespace eyepoint
