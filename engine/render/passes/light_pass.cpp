#include "render/passes/light_pass.h"

#include "scene/drawing/tree_figure.h"

namespace eyepoint {

void LightPass::prepare(const Pass& pass, ivec2 target_px) {
    struct Vertex {
        vec3 position_m;
        vec4 offset_radius_blur_px;
        vec4 colour_and_peak;
    };
    clip_per_px_ = 2.0f / vec2{target_px};
    const float scale = static_cast<float>(target_px.x) / static_cast<float>(pass.list.view.size_px.x);
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    for (const DrawnLight& light : pass.list.lights) {
        // In a smaller picture the spot cannot shrink, so it is dimmed to keep its sum.
        const float blur_px = std::max(scale * light.blur_px, least_blur_px);
        const float peak = light.peak * scale * light.blur_px / blur_px;
        const float radius_px = scale * light.radius_px;
        add_quad(indices, vertices.size());
        for (const vec2 corner : square_corners)
            vertices.push_back({light.position_m,
                                {corner * (radius_px + 3.2f * blur_px), radius_px, blur_px},
                                {light.colour, peak}});
    }
    geometry_.fill(vertices, indices);
}

void LightPass::draw_layers(Pass& pass, std::size_t first, std::size_t end) const {
    pass.shaders.use("light.vert", "light.frag", {pass.survey_define()}).set("clip_per_px", clip_per_px_);
    glDepthFunc(GL_ALWAYS);
    // An alpha of 0 keeps antialiasing from smearing them, where that comes afterward.
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ZERO);
    geometry_.draw(6 * std::size_t{pass.list.layers[first].index}, 6 * (end - first));
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glDepthFunc(GL_GREATER);
    pass.triangles += 2 * (end - first);
}

}  // namespace eyepoint
