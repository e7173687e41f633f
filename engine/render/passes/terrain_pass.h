// The terrain's triangles, as depth alone. Shading them one by one would cost several times as much.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class TerrainPass {
public:
    // Does the share of the work that needs no OpenGL.
    void prepare(const Pass& pass);
    // `depth` is that of the bound framebuffer, and must be clear.
    void draw(Pass& pass, const GlTexture& depth);
    // Call once the hills too are drawn, and nothing else, if depths() will be wanted.
    void note_depths(const Pass& pass);
    // Wider than the picture by scan_spare_columns.
    [[nodiscard]] const Image<float>& depths() const { return scanned_; }

private:
    void draw_meshes(Pass& pass);

    VertexArray no_attributes_;
    Geometry geometry_{3};
    Image<float> scanned_;
    int scanned_rows_ = 0;  // the rest are sky
};

}  // namespace eyepoint
