#include "app/window/frame_overlap.h"

#include "core/parallel.h"

namespace eyepoint {

// Each change repeats or skips a frame, so the two thresholds are far apart.
void FrameOverlap::note_frame(double work_ms, const Settings& settings, bool hosted) {
    enum class Choice { off, on, automatic };
    constexpr int usual_display_hz = 60;
    const int target_fps = settings.value("target_fps");
    const double period_ms = 1000.0 / (target_fps > 0 ? target_fps : usual_display_hz);
    usual_work_ms_ += 0.05 * (std::min(work_ms, 2.0 * period_ms) - usual_work_ms_);
    short_of_time_ = usual_work_ms_ > (short_of_time_ ? 0.4 : 0.85) * period_ms;
    const auto choice = static_cast<Choice>(settings.value("overlap_frames"));
    wanted_ = choice == Choice::on || (choice == Choice::automatic && short_of_time_ && !hosted);
}

void FrameOverlap::advance(const FrameRequest& request, const Settings& settings,
                           const std::function<Frame()>& build,
                           const std::function<void(const Built&)>& draw) {
    const bool serves =
        wanted_ && held_ && held_->frame.channels.front().settings == settings &&
        std::ranges::equal(request.views, held_->request.views, {}, &View::size_px, &View::size_px);
    Built next{request};
    if (serves) {
        side_by_side([&] { draw(*held_); }, [&] { next.frame = build(); });
    } else {
        next.frame = build();
        draw(next);
    }
    held_ = wanted_ ? std::make_unique<Built>(std::move(next)) : nullptr;
}

}  // namespace eyepoint
