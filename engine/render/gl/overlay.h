// A translucent picture that is painted once and laid over many frames.
#pragma once

#include <functional>

#include "render/gl/pixel_box.h"
#include "render/gl/shaders.h"

namespace eyepoint {

// Draws a picture over the viewport. If blending is on, its colours must be multiplied by its opacity. A
// software OpenGL has a short cut for this, where the framebuffer has no depth.
void lay_over(const GlTexture& picture, Filter filter, Shaders& shaders);

class Overlay {
public:
    // `paint` draws to a clear framebuffer of the box's size. Both calls leave the window's bound.
    Overlay(const PixelBox& box, const std::function<void()>& paint);

    void show(Shaders& shaders) const;

private:
    PixelBox box_;
    GlTexture picture_;
};

}  // namespace eyepoint
