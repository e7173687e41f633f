// Release 0.1.0's pass for the terrain's depth, which chose for itself between shader and scan.
#pragma once

#include "render/passes/terrain_depth_pass.h"
#include "render/software/terrain_scan_pass.h"

namespace eyepoint {

class TerrainPass {
public:
    // Does the share of the work that needs no OpenGL.
    void prepare(const Pass& pass) {
        if (scans(pass)) scanned_.scan(pass);
    }
    // `depth` is that of the bound framebuffer, and must be clear.
    void draw(Pass& pass, const GlTexture& depth) {
        if (scans(pass))
            scanned_.draw(pass, depth);
        else
            shaded_.draw(pass);
    }
    // Call once the hills too are drawn, and nothing else, if depths() will be wanted.
    void note_depths(const Pass& pass) {
        if (!scans(pass) || pass.list.objects.has_hills()) scanned_.read_back(pass);
    }
    // Wider than the picture by scan_spare_columns.
    [[nodiscard]] const Image<float>& depths() const { return scanned_.depths(); }

private:
    static bool scans(const Pass& pass) { return pass.in_software && TerrainScanPass::suits(pass); }

    TerrainDepthPass shaded_;
    TerrainScanPass scanned_;
};

}  // namespace eyepoint
