// For quality = auto: climbs from medium through high to ultra while there is time to spare, and comes down
// when there is not. At medium it leaves the frame rate to a Governor. Its only clock is the frames' own
// times.
#pragma once

#include <array>

#include "core/quality.h"
#include "scene/cull/governor.h"

namespace eyepoint {

struct FrameLoad {
    FrameTiming timing;
    double cpu_ms = 0.0;           // until all was handed to the GPU
    std::optional<double> gpu_ms;  // of a recent frame. With none, all the work counts as drawing
    bool repainting = false;       // the ground, in the background
};

class QualityGovernor {
public:
    // `overload` is empty where nothing may be shed.
    void note_frame(const FrameLoad& load, double target_fps, const std::optional<OverloadReport>& overload);
    // The driver has reported an error, such as running out of memory, so this level counts as failed.
    void note_fault();
    // The scene, the window or a setting has changed, so a level that failed may now fit.
    void forget_failures() { records_ = {}; }

    // Medium, high or ultra.
    [[nodiscard]] Quality quality() const { return levels.at(level_); }
    [[nodiscard]] double scale() const { return below_medium_.scale(); }
    [[nodiscard]] std::optional<Budget> budget() const { return below_medium_.budget(); }

private:
    static constexpr std::array levels{Quality::medium, Quality::high, Quality::ultra};

    // The frames that are judged together.
    struct Batch {
        std::vector<double> frames_ms;
        std::vector<double> works_ms;
        std::vector<double> cpus_ms;
        std::vector<double> gpus_ms;
        double lasted_ms = 0.0;
        bool repainting = false;
    };

    struct Record {
        int failures = 0;
        double barred_until_ms = 0.0;
        double held_ms = 0.0;  // since it last failed, or was forgiven
    };

    [[nodiscard]] bool has_all_back() const { return scale() == 1.0 && !budget(); }
    void judge(const Batch& batch, double period_ms);
    void credit_levels_held(double lasted_ms);
    void fall();
    void move_to(std::size_t level);

    Governor below_medium_;
    std::size_t level_ = 0;
    std::array<Record, levels.size()> records_{};
    Batch batch_;
    double now_ms_ = 0.0;
    std::optional<double> settling_since_ms_;  // after a change of level
    double spare_for_ms_ = 0.0;                // how long the next level has been expected to fit
    int slow_batches_ = 0;                     // in a row
};

}  // namespace eyepoint
