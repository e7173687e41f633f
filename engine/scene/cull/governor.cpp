#include "scene/cull/governor.h"

#include "core/statistics.h"

namespace eyepoint {
namespace {

constexpr std::size_t frames_judged = 9;
// Of the frame's period. The band between is wider than any one step, so that it does not hunt.
constexpr double slow_share = 0.97;
constexpr double fast_share = 0.75;
constexpr double hopeful_share =
    0.9;  // under half of a frame's work goes by its pixels, so a step up then mostly fits
constexpr double late_share =
    1.05;  // a frame that waits for the display takes a whole period, and is on time
constexpr int most_scale_steps = 12;
constexpr int gentle_threshold = 8;  // things of 11 pixels across
constexpr int harsh_threshold = 5;   // and of 32

}  // namespace

void Governor::note_frame(const FrameTiming& timing, double target_fps,
                          const std::optional<OverloadReport>& overload) {
    frames_ms_.push_back(timing.frame_ms);
    works_ms_.push_back(timing.work_ms);
    if (frames_ms_.size() < frames_judged) return;
    const double period_ms = 1000.0 / target_fps;
    if (!overload) budget_.reset();
    if (const double share = median(frames_ms_) / period_ms;
        share > late_share || median(works_ms_) > slow_share * period_ms)
        tighten(overload, std::max(share, late_share));
    else if (median(works_ms_) < fast_share * period_ms)
        relax(overload);
    else if (tries_larger_picture(median(works_ms_), period_ms))
        --scale_steps_;
    frames_ms_.clear();
    works_ms_.clear();
}

// A step that has failed is not tried again until the work has eased, so that the size does not hunt.
bool Governor::tries_larger_picture(double work_ms, double period_ms) {
    constexpr int judgements_to_pass = 6;
    constexpr double eased_share = 0.93;
    if (trial_ && scale_steps_ < trial_->from_steps) {
        if (++trial_->judgements_held == judgements_to_pass) trial_.reset();
        return false;
    }
    const bool failed =
        trial_ && scale_steps_ == trial_->from_steps && work_ms > eased_share * trial_->from_work_ms;
    const bool sheds_harshly = budget_ && budget_->lowest_threshold < gentle_threshold;
    if (scale_steps_ == 0 || failed || sheds_harshly || work_ms > hopeful_share * period_ms) return false;
    trial_ = {scale_steps_, work_ms};
    return true;
}

void Governor::tighten(const std::optional<OverloadReport>& overload, double excess) {
    const bool smallest = scale_steps_ == most_scale_steps;
    const int lowest = smallest ? harsh_threshold : gentle_threshold;
    if (overload && overload->costs.up_to(overload->threshold) > overload->costs.up_to(lowest)) {
        const auto cost = static_cast<double>(overload->costs.up_to(overload->threshold));
        budget_ = {static_cast<std::uint64_t>(cost / excess), lowest};
    } else {
        scale_steps_ = std::min(scale_steps_ + (excess > 1.5 ? 4 : excess > 1.2 ? 2 : 1), most_scale_steps);
    }
}

void Governor::relax(const std::optional<OverloadReport>& overload) {
    const bool shedding = budget_ && overload && overload->shedding();
    if (scale_steps_ > 0 && !(shedding && overload->threshold < gentle_threshold)) {
        --scale_steps_;
        if (budget_) budget_->lowest_threshold = gentle_threshold;
    } else if (shedding) {
        const std::uint64_t pixels = std::max(budget_->pixels, overload->costs.up_to(overload->threshold));
        budget_->pixels = pixels + pixels / 5 + 1000;
    } else {
        budget_.reset();
    }
}

}  // namespace eyepoint
