// For quality = auto: draws fewer pixels while frames are slow.
#pragma once

#include <vector>

#include "core/statistics.h"

namespace eyepoint {

class RenderScale {
public:
    [[nodiscard]] double scale() const { return scale_; }

    // It goes by the median of several frames, and leaves a wide band alone, so that it does not hunt.
    void note_frame(double frame_ms) {
        recent_ms_.push_back(frame_ms);
        if (recent_ms_.size() < 15) return;
        const double typical_ms = median(recent_ms_);
        recent_ms_.clear();
        if (typical_ms > 55.0) scale_ = std::max(scale_ - 0.125, 0.625);
        if (typical_ms < 36.0) scale_ = std::min(scale_ + 0.125, 1.0);
    }

private:
    std::vector<double> recent_ms_;
    double scale_ = 1.0;
};

}  // namespace eyepoint
