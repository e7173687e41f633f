// The shadows of moving things, jointed parts and smoke. Each frame they are painted on copies of the few
// tiles that they touch, so every back end and machine shows them.
#pragma once

#include <unordered_map>

#include "scene/cull/object_processors.h"
#include "scene/ground/ground.h"
#include "scene/world/snapshot.h"

namespace eyepoint {

// Under these roots, those that are the largest as seen from the eye, in view or not.
[[nodiscard]] MovingCasters moving_casters(std::span<const Root> roots, const Snapshot& snapshot,
                                           const View& view);

class MovingShadows {
public:
    void paint(const World& world, const MovingCasters& casters, const Sun& sun,
               std::span<PaintedTile> tiles);
    // Call once a frame.
    void forget_unused();

private:
    struct Heights {
        std::optional<SunwardHeights> posts_m;
        bool used = false;
    };

    std::unordered_map<PageKey, Heights, PageKey::Hash> heights_;
};

}  // namespace eyepoint
