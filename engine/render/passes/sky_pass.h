// Fills what nothing opaque covers.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class SkyPass {
public:
    // Whether a cleared picture will do for its air.
    [[nodiscard]] static bool black(const DrawList& list);
    void draw_air(Pass& pass) const;
    void draw_objects(Pass& pass) const;

private:
    VertexArray no_attributes_;
    Geometry geometry_{4, 3};
};

}  // namespace eyepoint
