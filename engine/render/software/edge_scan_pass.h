// Antialiases hard edges where OpenGL is in software, in place of EdgePass.
#pragma once

#include "render/passes/pass.h"
#include "render/software/edge_scan.h"

namespace eyepoint {

// The scene's framebuffer must be bound, and stays so.
class EdgeScanPass {
public:
    [[nodiscard]] static bool suits(const Pass& pass) { return pass.options.scan.edges; }

    // Before trees and faces add to the depth, if there are any. Their edges are soft.
    void note_hard_depth(const Pass& pass) {
        noted_ = true;
        read_depths(pass.size_px, hard_);
    }
    // `colour` is the framebuffer's.
    void draw(const Pass& pass, const GlTexture& colour) {
        read_depths(pass.size_px, nearest_);
        read_pixels(pass.size_px, GL_BGRA, GL_UNSIGNED_BYTE, picture_);
        smooth_edges(std::exchange(noted_, false) ? hard_ : nearest_, nearest_, picture_);
        colour.write(picture_, ivec2{0}, 0);
    }

private:
    bool noted_ = false;
    Image<float> hard_;
    Image<float> nearest_;
    Image<Rgba8> picture_;
};

}  // namespace eyepoint
