// Ray-casts each ellipsoid within the rectangle that it fills on the screen.
#pragma once

#include "render/pass.h"

namespace eyepoint {

class QuadricPass {
public:
    void draw_solids(Pass& pass) const;
    // Of the list's layers, which must be vapour. It reads the opaque things' depth from that unit.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end) const;

private:
    Geometry geometry_{3, 4, 4, 4, 4, 4, 4};
};

}  // namespace eyepoint
