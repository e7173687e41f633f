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
    // In parts, so that the first is being smoothed while the rest are sought.
    constexpr int parts = 3;
    const int count = squares.x * squares.y;
    for (int part = 0; part < parts; ++part) {
        const int first = count * part / parts;
        glDrawArrays(GL_POINTS, first, count * (part + 1) / parts - first);
        glFlush();
    }
    glDepthMask(GL_TRUE);
}

}  // namespace eyepoint
