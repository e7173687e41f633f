#include "render/edge_pass.h"

namespace eyepoint {

void EdgePass::draw(Pass& pass, const GlTexture& hard_depth, const GlTexture& colour) const {
    constexpr int square_px = 8;  // as in hard_edge.vert
    const ivec2 squares = (colour.size() + square_px - 1) / square_px;
    hard_depth.bind(Unit::opaque_depth);
    colour.bind(Unit::painted);
    pass.shaders.use("hard_edge.vert", "hard_edge.frag", {}).set("size_px", vec2{colour.size()});
    glBindVertexArray(no_attributes_.id());
    glPointSize(square_px);
    glDepthMask(GL_FALSE);
    glDrawArrays(GL_POINTS, 0, squares.x * squares.y);
    glDepthMask(GL_TRUE);
}

}  // namespace eyepoint
