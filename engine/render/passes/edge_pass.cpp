#include "render/passes/edge_pass.h"

#include "render/software/edge_scan.h"

namespace eyepoint {
namespace {

bool scans_edges(const Pass& pass) { return pass.in_software && pass.on("scan_edges"); }

}  // namespace

EdgePass::Copies::Copies(ivec2 size_px)
    : colour{{.size = size_px, .texels = Texels::as_windows}},
      depth{{.size = size_px, .texels = Texels::depth}} {}

const EdgePass::Copies& EdgePass::copy(const Pass& pass, const Framebuffer& scene, GLbitfield what) {
    if (!copies_ || copies_->colour.size() != pass.size_px) copies_.emplace(pass.size_px);
    copy_across(scene, copies_->both, pass.size_px, what);
    return *copies_;
}

void EdgePass::note_hard_depth(const Pass& pass, const Framebuffer& scene) {
    noted_ = true;
    if (scans_edges(pass))
        read_depths(pass.size_px, hard_);
    else
        copy(pass, scene, GL_DEPTH_BUFFER_BIT);
}

void EdgePass::scan(const Pass& pass, const GlTexture& colour, bool noted) {
    read_depths(pass.size_px, nearest_);
    read_pixels(pass.size_px, GL_BGRA, GL_UNSIGNED_BYTE, picture_);
    smooth_edges(noted ? hard_ : nearest_, nearest_, picture_);
    colour.write(picture_, ivec2{0}, 0);
}

void EdgePass::draw(Pass& pass, const Framebuffer& scene, const GlTexture& colour, const GlTexture& depth) {
    const bool noted = std::exchange(noted_, false);
    if (scans_edges(pass)) return scan(pass, colour, noted);

    const Copies& copies = copy(pass, scene, GL_COLOR_BUFFER_BIT);
    (noted ? copies.depth : depth).bind(Unit::opaque_depth);
    copies.colour.bind(Unit::painted);
    pass.shaders.use("screen.vert", "hard_edge.frag", {}).set("pixel_size", 1.0f / vec2{pass.size_px});
    draw_screen(no_attributes_, GL_GEQUAL);
}

}  // namespace eyepoint
