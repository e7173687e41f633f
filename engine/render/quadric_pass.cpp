#include "render/quadric_pass.h"

#include "scene/frame_block.h"

namespace eyepoint {

void QuadricPass::add(Pass& pass, const DrawnQuadric& drawn, vec2 share) {
    const QuadricFrame frame = QuadricFrame::of(drawn, pass.list);
    const QuadricOutline outline = QuadricOutline::of(drawn, frame, pass.list.view);
    if (outline.count == 0) return;
    Vertex vertex{.facts = QuadricFacts::of(drawn, frame, pass.list, share)};
    const QuadricShape& shape = *drawn.quadric.shape;
    for (std::size_t i = 0; i < vertex.planes.size(); ++i)
        vertex.planes[i] = i < shape.planes.size() ? vec4{shape.planes[i]} : vec4{0.0f, 0.0f, 0.0f, 1.0f};

    const Batch batch{drawn.soft ? "soft_quadric.frag" : "quadric.frag",
                      shape.planes.size() > vertex.planes.size() ? &shape : nullptr, drawn.quadric.ground,
                      !drawn.soft && drawn.quadric.pattern != no_pattern};
    if (batch != batch_) flush(pass);
    batch_ = batch;
    most_terms_ = std::max(most_terms_, vertex.facts.spectrum.x);
    const auto first = static_cast<std::uint32_t>(vertices_.size());
    for (std::uint32_t corner = 0; corner < outline.count; ++corner) {
        vertex.corner = {outline.corners[corner],
                         near_plane_m / std::max(outline.front_m, 1.01f * near_plane_m)};
        vertices_.push_back(vertex);
        if (corner >= 2) indices_.insert(indices_.end(), {first, first + corner - 1, first + corner});
    }
}

void QuadricPass::flush(Pass& pass) {
    if (indices_.empty()) return;
    const Program& program = pass.shaders.use("quadric.vert", batch_.shader,
                                              {pass.survey_define(),
                                               pass.shadow_define(),
                                               {"HILL", batch_.hill},
                                               {"PATTERN", batch_.patterned},
                                               {"MORE_PLANES", batch_.many_planes != nullptr},
                                               {"FIVE_TERMS", most_terms_ <= 5.0f}});
    if (batch_.many_planes != nullptr) {
        const std::vector<vec4> planes(batch_.many_planes->planes.begin() + 2,
                                       batch_.many_planes->planes.end());
        program.set("more_planes", planes);
        program.set("more_plane_count", static_cast<int>(planes.size()));
    }
    geometry_.fill(vertices_, indices_);
    geometry_.draw(0, indices_.size());
    pass.triangles += indices_.size() / 3;
    vertices_.clear();
    indices_.clear();
    most_terms_ = 0.0f;
}

void QuadricPass::draw_hills(Pass& pass) {
    for (const DrawnQuadric& drawn : pass.list.objects.quadrics)
        if (drawn.quadric.ground) add(pass, drawn);
    flush(pass);
}

// Those that can share a call go together, in an order that does not depend on where shapes lie in memory.
void QuadricPass::draw_solids(Pass& pass) {
    std::map<std::pair<const QuadricShape*, bool>, std::size_t> known;
    std::vector<std::vector<const DrawnQuadric*>> kinds;
    for (const DrawnQuadric& drawn : pass.list.objects.quadrics) {
        if (drawn.soft || drawn.quadric.ground || !drawn.in_view) continue;
        const QuadricShape* shape = drawn.quadric.shape.get();
        const auto [entry, is_new] = known.try_emplace(
            {shape->planes.size() > 2 ? shape : nullptr, drawn.quadric.pattern != no_pattern}, kinds.size());
        if (is_new) kinds.emplace_back();
        kinds[entry->second].push_back(&drawn);
    }
    for (const std::vector<const DrawnQuadric*>& kind : kinds)
        for (const DrawnQuadric* drawn : kind) add(pass, *drawn);
    flush(pass);
}

void QuadricPass::draw_layers(Pass& pass, std::size_t first, std::size_t end) {
    for (const Layer& layer : std::span{pass.list.layers}.subspan(first, end - first))
        if (!pass.survey || layer.share[0] == 0.0f)
            add(pass, pass.list.objects.quadrics[layer.index], pass.survey ? Layer{}.share : layer.share);
    flush(pass);
}

void QuadricPass::draw_cloud_layer(Pass& pass) const {
    const QuadricFacts facts = QuadricFacts::of_cloud_layer(pass.list);
    set_pattern_facts(pass.shaders.use("screen.vert", "cloud_layer.frag",
                                       {pass.survey_define(), {"FIVE_TERMS", facts.spectrum.x <= 5.0f}}),
                      facts);
    draw_screen(no_attributes_, pass.survey ? GL_GREATER : GL_ALWAYS, pass.survey ? GL_TRUE : GL_FALSE);
    glDepthMask(pass.survey ? GL_TRUE : GL_FALSE);
}

}  // namespace eyepoint
