// The textures that a frame of one size is drawn to.
#pragma once

#include <array>
#include <optional>

#include "render/gl/gl_objects.h"

namespace eyepoint {

class Targets {
public:
    // Its colour is `light`, or else `as_windows`, which is what the display shows.
    Targets(ivec2 size_px, Texels texels)
        : colour{{.size = size_px, .texels = texels}},
          depth{{.size = size_px, .texels = Texels::depth}},
          bare{{.size = size_px, .texels = Texels::mask}} {}

    void bind_scene() const { glBindFramebuffer(GL_FRAMEBUFFER, scene.id()); }

    // The depth as it now stands, for a shader that is also tested against it and writes none. To read it in
    // place takes ARB_texture_barrier.
    [[nodiscard]] const GlTexture& readable_depth(bool in_place) {
        if (in_place) {
            glTextureBarrier();
            return depth;
        }
        if (!depth_copy_) depth_copy_.emplace(depth.size());
        copy_across(scene, depth_copy_->alone, depth.size(), GL_DEPTH_BUFFER_BIT);
        return depth_copy_->depth;
    }

    // A second colour target, for labels.
    struct Labelled {
        explicit Labelled(const Targets& targets)
            : labels{{.size = targets.colour.size()}},
              scene{make_framebuffer(&targets.colour, &targets.depth)} {
            constexpr std::array<GLenum, 2> both{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
            glBindFramebuffer(GL_FRAMEBUFFER, scene.id());
            glFramebufferTexture(GL_FRAMEBUFFER, both[1], labels.id(), 0);
            glDrawBuffers(both.size(), both.data());
        }

        GlTexture labels;
        Framebuffer scene;
        Framebuffer alone = make_framebuffer(&labels, nullptr);
    };
    [[nodiscard]] const Labelled& labelled() { return labelled_ ? *labelled_ : labelled_.emplace(*this); }

    GlTexture colour;
    GlTexture depth;
    GlTexture bare;  // 1 where only the ground is left to paint
    Framebuffer scene = make_framebuffer(&colour, &depth);
    Framebuffer paint = make_framebuffer(&colour, nullptr);
    Framebuffer marks = make_framebuffer(nullptr, &bare);
    Framebuffer ground = make_framebuffer(&colour, &bare);

private:
    struct DepthCopy {
        explicit DepthCopy(ivec2 size_px) : depth{{.size = size_px, .texels = Texels::depth}} {}

        GlTexture depth;
        Framebuffer alone = make_framebuffer(nullptr, &depth);
    };

    std::optional<DepthCopy> depth_copy_;
    std::optional<Labelled> labelled_;
};

}  // namespace eyepoint
