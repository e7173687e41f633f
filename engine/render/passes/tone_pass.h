// Turns a picture of light into one for the display.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class TonePass {
public:
    // The result is of the same size, or of half that. It changes the framebuffer and the viewport.
    [[nodiscard]] const GlTexture& draw(Pass& pass, const GlTexture& light, ivec2 size_px) {
        if (!shown_ || shown_->colour.size() != size_px) shown_.emplace(size_px);
        glBindFramebuffer(GL_FRAMEBUFFER, shown_->target.id());
        glViewport(0, 0, size_px.x, size_px.y);
        light.bind(Unit::painted, {.smooth = light.size() != size_px});
        pass.shaders.use("screen.vert", "tone.frag", {});
        draw_screen(no_attributes_, GL_ALWAYS);
        return shown_->colour;
    }

private:
    struct Shown {
        explicit Shown(ivec2 size_px) : colour{{.size = size_px, .texels = Texels::as_windows}} {}

        GlTexture colour;
        Framebuffer target = make_framebuffer(&colour, nullptr);
    };

    std::optional<Shown> shown_;
    VertexArray no_attributes_;
};

}  // namespace eyepoint
