// Antialiases hard edges where OpenGL is in software, in place of EdgePass.
#pragma once

#include "render/passes/pass.h"
#include "render/software/depth_scan.h"
#include "render/software/edge_scan.h"

namespace eyepoint {

// The scene's framebuffer must be bound, and stays so.
class EdgeScanPass {
public:
    // Both are room to work in, which other passes use too.
    EdgeScanPass(Image<Rgba8>& picture, Image<float>& depths) : picture_{picture}, nearest_{depths} {}

    [[nodiscard]] static bool suits(const Pass& pass) { return pass.options.scan.edges; }

    // Before trees and faces add to the depth, if there are any. Their edges are soft.
    void note_hard_depth(const Pass& pass) {
        noted_ = true;
        read_depths(pass.size_px, hard_);
    }
    // `colour` is the framebuffer's.
    void draw(const Pass& pass, const GlTexture& colour) {
        const bool noted = std::exchange(noted_, false);
        if (noted)
            read_depths(pass.size_px, nearest_, scan_spare_columns);
        else
            read_depths(pass.size_px, hard_);
        read_pixels(pass.size_px, GL_BGRA, GL_UNSIGNED_BYTE, picture_);
        smooth_edges(hard_, noted ? nearest_ : hard_, picture_);
        colour.write(picture_, ivec2{0}, 0);
    }

private:
    bool noted_ = false;
    Image<float> hard_;
    Image<Rgba8>& picture_;
    Image<float>& nearest_;
};

}  // namespace eyepoint
