// Lays wheel tracks over the shaded ground.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class TrackPass {
public:
    // If so, GroundPass must have bound the ground's textures.
    [[nodiscard]] static bool reads_ground(const Pass& pass) {
        return !pass.survey && !pass.list.tracks.empty() && pass.options.track_relief;
    }
    void draw(Pass& pass) const;

private:
    Geometry geometry_{3, 4};
};

}  // namespace eyepoint
