// The panel's page on the object database: the walk's counts, each processor's load, overload control, the
// live objects, and a browser of the tree.
#pragma once

#include "app/window/panels/frame_facts.h"
#include "scene/frame/front_end.h"
#include "sim/camera.h"

namespace eyepoint {

class Inspector {
public:
    // Adds what it wants of the next frame.
    void ask(FrameRequest& request) const;
    void draw(const FrameFacts& facts, Simulator& simulator, Camera& camera);
    // Call while its page is not shown.
    void point_at_nothing() { pointed_at_.reset(); }
    void freeze_or_thaw(const FrameFacts& facts, const Simulator& simulator, Camera& camera);

    [[nodiscard]] const std::vector<View>& frozen() const { return frozen_; }
    // Under the mouse in the browser, in the world's space.
    [[nodiscard]] const std::optional<Sphere>& pointed_at() const { return pointed_at_; }

private:
    std::vector<View> frozen_;
    bool show_spheres_ = false;
    int sphere_depth_ = 3;
    std::optional<Sphere> pointed_at_;
};

}  // namespace eyepoint
