// From a simulation and an eye to a frame, with no window.
#pragma once

#include "app/display.h"
#include "app/simulation.h"
#include "scene/frame/front_end.h"

namespace eyepoint {

// `alone` counts from 1, and is 0 for all the channels. One alone has the whole size, and is just as it would
// be among others of that size.
struct Cameraman {
    const Display& display;
    int alone;
    FrontEnd front_end;

    // Of all the channels.
    [[nodiscard]] std::vector<View> views(const Pose& eye) const {
        return display.views(eye, std::vector(alone > 0 ? display.channel_count() : 1, display.size_px()));
    }

    [[nodiscard]] Frame frame_of(const Simulation& simulation, const Pose& eye,
                                 SeenFrom from = SeenFrom::outside) {
        const Scene& scene = simulation.scene;
        FrameRequest request{views(eye)};
        const bool sharing_budget = scene.settings.value("overload_budget") > 0;
        if (alone > 0 && !sharing_budget)
            request.views = {request.views[static_cast<std::size_t>(alone - 1)]};
        Frame frame = front_end.build(simulation.snapshot(from), request, scene.settings);
        if (alone > 0 && sharing_budget)
            frame.channels = {frame.channels[static_cast<std::size_t>(alone - 1)]};
        return frame;
    }
};

}  // namespace eyepoint
