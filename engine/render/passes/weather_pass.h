// The weather right round the eye: falling rain, and the white-out within a closed layer of cloud. Neither is
// in depth or labels.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class WeatherPass {
public:
    // After all else, while blending. The opaque depth must be bound.
    void draw(Pass& pass) const;

private:
    void draw_rain(Pass& pass) const;
    void draw_veil(Pass& pass) const;

    VertexArray no_attributes_;
};

}  // namespace eyepoint
