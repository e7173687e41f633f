// Builds the next frame while the last one is drawn (pipelining). That shows everything a frame later, so
// unless it is asked for, it waits until the window is short of time.
#pragma once

#include <functional>
#include <memory>

#include "scene/frame/front_end.h"

namespace eyepoint {

class FrameOverlap {
public:
    struct Built {
        FrameRequest request;
        Frame frame;
    };

    // Call after each frame. `hosted` says that a host is waiting to see what it has sent.
    void note_frame(double work_ms, const Settings& settings, bool hosted);
    // The next frame is drawn as soon as it is built.
    void forget() { held_.reset(); }

    // `build` may run on another thread, and `draw` runs on this one.
    void advance(const FrameRequest& request, const Settings& settings, const std::function<Frame()>& build,
                 const std::function<void(const Built&)>& draw);

private:
    double usual_work_ms_ = 0.0;
    bool short_of_time_ = false;
    bool wanted_ = false;
    std::unique_ptr<Built> held_;
};

}  // namespace eyepoint
