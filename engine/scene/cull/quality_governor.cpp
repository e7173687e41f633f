#include "scene/cull/quality_governor.h"

#include <span>
#include <utility>

#include "core/statistics.h"

namespace eyepoint {
namespace {

constexpr std::size_t fewest_in_batch = 9;
constexpr double shortest_batch_ms = 500.0;
constexpr double judged_percentile = 75.0;  // a hitch now and then does not count, but steady stutter does

// Shares of the frame's period.
constexpr double fitting_share = 0.8;  // what a level must be expected to take, to be tried
constexpr double straining_share = 0.97;
constexpr double missed_share = 1.05;    // a frame that waits for the display takes a whole period
constexpr double blameless_share = 0.5;  // a frame with less work is late for some other cause
constexpr double dire_share = 2.5;       // more than any repainting explains

constexpr double spare_before_climb_ms = 2000.0;
constexpr int slow_batches_before_fall = 2;
constexpr double longest_settling_ms = 8000.0;  // the ground may never cease to be repainted

// A level is barred for 30 s, 2, 8 and then 32 minutes. Each 5 minutes that it is held cancel a failure.
constexpr double first_bar_ms = 30'000.0;
constexpr double bar_growth = 4.0;
constexpr int most_failures = 4;
constexpr double forgiven_after_ms = 300'000.0;

// What a level is expected to cost, against the one below. High shades four samples a pixel and draws shadow
// maps; ultra has larger maps and more tree models. Too low a guess costs only a trial.
struct CostGrowth {
    double cpu;
    double gpu;
};
constexpr std::array<CostGrowth, 2> growth_to_next{{{1.5, 4.0}, {1.5, 1.8}}};

}  // namespace

void QualityGovernor::note_frame(const FrameLoad& load, double target_fps,
                                 const std::optional<OverloadReport>& overload) {
    if (level_ == 0 && !settling_since_ms_) {
        FrameTiming timing = load.timing;
        // Some drivers wait for the display within the work, and that is no reason to give anything up.
        if (load.gpu_ms && has_all_back())
            timing.work_ms = std::min(timing.work_ms, load.cpu_ms + *load.gpu_ms);
        below_medium_.note_frame(timing, target_fps, overload);
    }
    now_ms_ += load.timing.frame_ms;
    batch_.lasted_ms += load.timing.frame_ms;
    batch_.frames_ms.push_back(load.timing.frame_ms);
    batch_.works_ms.push_back(load.timing.work_ms);
    batch_.cpus_ms.push_back(load.cpu_ms);
    if (load.gpu_ms) batch_.gpus_ms.push_back(*load.gpu_ms);
    batch_.repainting = batch_.repainting || load.repainting;
    if (batch_.frames_ms.size() >= fewest_in_batch && batch_.lasted_ms >= shortest_batch_ms)
        judge(std::exchange(batch_, {}), 1000.0 / target_fps);
}

void QualityGovernor::judge(const Batch& batch, double period_ms) {
    const double work_ms = percentile(batch.works_ms, judged_percentile);
    const bool timed = !batch.gpus_ms.empty();
    const double cpu_ms = timed ? percentile(batch.cpus_ms, judged_percentile) : 0.0;
    const double gpu_ms = timed ? percentile(batch.gpus_ms, judged_percentile) : work_ms;
    // The sum counts twice what the two do at once, and the work may hold a wait for the display.
    const double cost_ms = std::min(cpu_ms + gpu_ms, work_ms);
    const bool late = median(batch.frames_ms) > missed_share * period_ms;
    const bool dire = median(batch.works_ms) > dire_share * period_ms;

    // After a change, shaders compile, the ground is repainted, and the timer still tells of the old level.
    if (settling_since_ms_) {
        if (dire || !batch.repainting || now_ms_ - *settling_since_ms_ > longest_settling_ms)
            settling_since_ms_.reset();
        if (!dire) return;
    }

    const bool slow =
        cost_ms > straining_share * period_ms || (late && work_ms > blameless_share * period_ms);
    slow_batches_ = slow ? std::min(slow_batches_ + 1, slow_batches_before_fall) : 0;
    if (level_ > 0 && (dire || slow_batches_ == slow_batches_before_fall)) return fall();
    credit_levels_held(batch.lasted_ms);

    if (level_ + 1 == levels.size()) return;
    const CostGrowth growth = growth_to_next.at(level_);
    const double next_ms =
        std::min(growth.cpu * cpu_ms + growth.gpu * gpu_ms, std::max(growth.cpu, growth.gpu) * work_ms);
    const bool fits = !late && has_all_back() && next_ms < fitting_share * period_ms;
    spare_for_ms_ = fits ? spare_for_ms_ + batch.lasted_ms : 0.0;
    if (spare_for_ms_ >= spare_before_climb_ms && now_ms_ >= records_.at(level_ + 1).barred_until_ms)
        move_to(level_ + 1);
}

void QualityGovernor::credit_levels_held(double lasted_ms) {
    for (Record& record : std::span{records_}.first(level_ + 1)) {
        record.held_ms += lasted_ms;
        if (record.held_ms >= forgiven_after_ms) record = {.failures = std::max(record.failures - 1, 0)};
    }
}

void QualityGovernor::note_fault() {
    if (level_ > 0) fall();
}

void QualityGovernor::fall() {
    Record& record = records_.at(level_);
    const int failures = std::min(record.failures + 1, most_failures);
    record = {failures, now_ms_ + first_bar_ms * std::pow(bar_growth, failures - 1)};
    move_to(level_ - 1);
}

void QualityGovernor::move_to(std::size_t level) {
    level_ = level;
    below_medium_ = {};
    batch_ = {};
    settling_since_ms_ = now_ms_;
    spare_for_ms_ = 0.0;
    slow_batches_ = 0;
}

}  // namespace eyepoint
