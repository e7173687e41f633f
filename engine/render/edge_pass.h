// Antialiases the hard edges of terrain, solids and quadrics. It finds them in the depth, a square of pixels
// at a time, so the rest of the picture costs nothing and keeps its sharpness.
#pragma once

#include "render/pass.h"

namespace eyepoint {

class EdgePass {
public:
    // The colour is a copy, since a shader may not read what it draws to.
    void draw(Pass& pass, const GlTexture& hard_depth, const GlTexture& colour) const;

private:
    VertexArray no_attributes_;
};

}  // namespace eyepoint
