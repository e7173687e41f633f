#include "render/passes/edge_pass.h"

namespace eyepoint {

EdgePass::Copies::Copies(ivec2 size_px, Texels texels)
    : colour{{.size = size_px, .texels = texels}}, depth{{.size = size_px, .texels = Texels::depth}} {}

const EdgePass::Copies& EdgePass::copy(const Pass& pass, const Framebuffer& scene, GLbitfield what) {
    if (!copies_ || copies_->colour.size() != pass.size_px)
        copies_.emplace(pass.size_px, pass.shaders.linear ? Texels::light : Texels::as_windows);
    copy_across(scene, copies_->both, pass.size_px, what);
    return *copies_;
}

void EdgePass::note_hard_depth(const Pass& pass, const Framebuffer& scene) {
    noted_ = true;
    copy(pass, scene, GL_DEPTH_BUFFER_BIT);
}

void EdgePass::draw(Pass& pass, const Framebuffer& scene, const GlTexture& /*colour*/,
                    const GlTexture& depth) {
    const bool noted = std::exchange(noted_, false);
    const Copies& copies = copy(pass, scene, GL_COLOR_BUFFER_BIT);
    (noted ? copies.depth : depth).bind(Unit::opaque_depth);
    copies.colour.bind(Unit::painted);
    pass.shaders.use("screen.vert", "hard_edge.frag", {}).set("pixel_size", 1.0f / vec2{pass.size_px});
    draw_screen(no_attributes_, GL_GEQUAL);
    // It has read each pixel's neighbours, which plants are about to write.
    if (!noted && !pass.list.plants.empty() && pass.shaders.capabilities().texture_barrier)
        glTextureBarrier();
}

}  // namespace eyepoint
