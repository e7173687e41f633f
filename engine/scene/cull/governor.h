// For quality = auto: holds a frame rate by shedding small things, then by drawing fewer pixels, and last by
// shedding larger things. It gives them back in the opposite order.
#pragma once

#include "scene/cull/overload.h"

namespace eyepoint {

struct FrameTiming {
    double frame_ms = 0.0;
    double work_ms = 0.0;  // less any wait for the display, which would hide that there is time to spare
};

class Governor {
public:
    // `overload` is empty where nothing may be shed.
    void note_frame(const FrameTiming& timing, double target_fps,
                    const std::optional<OverloadReport>& overload);

    [[nodiscard]] double scale() const { return 1.0 - 0.05 * scale_steps_; }
    [[nodiscard]] std::optional<Budget> budget() const { return budget_; }

private:
    void tighten(const std::optional<OverloadReport>& overload, double excess);
    void relax(const std::optional<OverloadReport>& overload);

    [[nodiscard]] bool tries_larger_picture(double work_ms, double period_ms);

    // A step up that may not fit.
    struct Trial {
        int from_steps;
        double from_work_ms;
        int judgements_held = 0;
    };
    std::optional<Trial> trial_;
    std::vector<double> frames_ms_;
    std::vector<double> works_ms_;
    int scale_steps_ = 0;
    std::optional<Budget> budget_;
};

}  // namespace eyepoint
