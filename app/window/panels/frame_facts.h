// What the last frame cost and held, for the panel and the inspector to show.
#pragma once

#include "scene/cull/overload.h"
#include "scene/frame/draw_list.h"

namespace eyepoint {

struct FrameFacts {
    double frame_ms = 0.0;
    double scale = 1.0;
    std::size_t objects = 0;
    std::size_t triangles = 0;
    bool repainting = false;
    std::size_t pages_awaited = 0;
    OverloadReport overload;
    WalkReport walk;  // of all channels together
    std::vector<View> views;
    Quality quality = Quality::medium;  // in use, so never `automatic`
};

}  // namespace eyepoint
