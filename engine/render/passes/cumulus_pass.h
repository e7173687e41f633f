// Draws a cumulus in one call, within a polygon round its puffs.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class CumulusPass {
public:
    // `hull` is a cloud's; see DrawnQuadric::cumulus. The opaque depth must be bound. See Layer for `share`.
    void draw(Pass& pass, const DrawnQuadric& hull, vec2 share) const;

private:
    VertexArray no_attributes_;
};

}  // namespace eyepoint
