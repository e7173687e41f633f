// The terrain's depth where OpenGL is in software, in place of TerrainDepthPass.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class TerrainScanPass {
public:
    [[nodiscard]] static bool suits(const Pass& pass);

    // It needs no OpenGL.
    void scan(const Pass& pass);
    // `depth` must be clear.
    void draw(Pass& pass, const GlTexture& depth) const;
    // Takes depths() from the bound framebuffer, for when OpenGL drew some of the ground.
    void read_back(const Pass& pass);
    // Wider than the picture by scan_spare_columns.
    [[nodiscard]] const Image<float>& depths() const { return scanned_; }

private:
    Image<float> scanned_;
    int scanned_rows_ = 0;  // the rest are sky
};

}  // namespace eyepoint
