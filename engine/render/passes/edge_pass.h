// Antialiases the hard edges of terrain, solids and quadrics. It finds them in the depth, and in the colour
// of plain solids, so the rest of the picture costs little and keeps its sharpness.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

// The scene's framebuffer must be bound, and stays so.
class EdgePass {
public:
    // Before trees and faces add to the depth, if there are any. Their edges are soft.
    void note_hard_depth(const Pass& pass, const Framebuffer& scene);
    // `colour` is the framebuffer's, and `depth` is fit for a shader to read.
    void draw(Pass& pass, const Framebuffer& scene, const GlTexture& colour, const GlTexture& depth);

private:
    // A shader may not read what it draws to.
    struct Copies {
        Copies(ivec2 size_px, Texels texels);

        GlTexture colour;
        GlTexture depth;
        Framebuffer both = make_framebuffer(&colour, &depth);
    };

    const Copies& copy(const Pass& pass, const Framebuffer& scene, GLbitfield what);

    bool noted_ = false;
    std::optional<Copies> copies_;
    VertexArray no_attributes_;
};

}  // namespace eyepoint
