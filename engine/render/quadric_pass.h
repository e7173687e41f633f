// Ray-casts each ellipsoid within the rectangle that it fills on the screen.
#pragma once

#include "render/pass.h"

namespace eyepoint {

class QuadricPass {
public:
    void draw_solids(Pass& pass) const;
    // Clouds above the eye lie behind every tree, and those below it in front.
    enum class Layer { above_eye, below_eye };
    void draw_clouds(Pass& pass, Layer layer) const;

private:
    Geometry geometry_{3, 4, 4, 4};
};

}  // namespace eyepoint
