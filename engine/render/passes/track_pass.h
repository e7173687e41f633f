// Lays wheel tracks over the shaded ground.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class TrackPass {
public:
    void draw(Pass& pass) const;

private:
    Geometry geometry_{3, 4};
};

}  // namespace eyepoint
