#include "render/gl/overlay.h"

namespace eyepoint {

void lay_over(const GlTexture& picture, Filter filter, Shaders& shaders) {
    picture.bind(Unit::painted, filter);
    shaders.use("stretch.vert", "stretch.frag", {});
    const VertexArray no_attributes;
    glBindVertexArray(no_attributes.id());
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

Overlay::Overlay(const PixelBox& box, const std::function<void()>& paint)
    : box_{box}, picture_{{.size = box.size(), .texels = Texels::as_windows}} {
    const Framebuffer target = make_framebuffer(&picture_, nullptr);
    picture_.clear();
    paint();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void Overlay::show(Shaders& shaders) const {
    glViewport(box_.low.x, box_.low.y, box_.size().x, box_.size().y);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    lay_over(picture_, {}, shaders);
    glDisable(GL_BLEND);
}

}  // namespace eyepoint
