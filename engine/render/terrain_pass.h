// The terrain's triangles, as depth alone. Shading them one by one would cost several times as much.
#pragma once

#include "render/pass.h"

namespace eyepoint {

class TerrainPass {
public:
    // It replaces whatever was in `depth`, which is that of the bound framebuffer.
    void draw(Pass& pass, const GlTexture& depth);

private:
    void draw_meshes(Pass& pass);
    void scan_meshes(const Pass& pass, const GlTexture& depth);

    VertexArray no_attributes_;
    Geometry geometry_{3};
    Image<float> scanned_;
};

}  // namespace eyepoint
