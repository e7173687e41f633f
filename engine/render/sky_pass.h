// Fills what nothing opaque covers.
#pragma once

#include "render/pass.h"

namespace eyepoint {

class SkyPass {
public:
    void draw(Pass& pass) const;

private:
    VertexArray no_attributes_;
    Geometry geometry_{4, 3};
};

}  // namespace eyepoint
