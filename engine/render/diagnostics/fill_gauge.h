// Times one fill: a full-screen, depth-tested pass with one trilinear fetch. A frame's time drifts from
// machine to machine and minute to minute, and its ratio to a fill much less.
#pragma once

#include "render/gl/shaders.h"

namespace eyepoint {

// It needs a current context, which it may share with a Renderer.
class FillGauge {
public:
    explicit FillGauge(ivec2 size_px);

    // The median of so many, after one that warms the caches.
    [[nodiscard]] double fill_ms(int passes) const;

private:
    GlTexture noise_;
    GlTexture colour_;
    GlTexture depth_;
    Framebuffer target_ = make_framebuffer(&colour_, &depth_);
    Program program_{shader_source("fill.vert"), shader_source("fill.frag")};
    VertexArray no_attributes_;
};

}  // namespace eyepoint
