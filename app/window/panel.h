// The panel: scene, view, sun, and a control for each row of the feature table.
#pragma once

#include "app/camera.h"
#include "scene/overload.h"

namespace eyepoint {

enum class Page { none, tasks, controls, inspector, patterns, comparison };  // beside the panel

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
};

// Changes the scene's sun and settings, the camera and the page, in place. Returns a scene that the user has
// picked.
[[nodiscard]] std::optional<std::string> draw_panel(std::span<const std::string> scene_names,
                                                    const FrameFacts& facts, Simulation& simulation,
                                                    Camera& camera, Page& page);

}  // namespace eyepoint
