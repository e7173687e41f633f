#include "render/passes/quadric_pass.h"

#include "core/parallel.h"
#include "scene/frame/frame_block.h"

namespace eyepoint {

// Only vapour takes the short cut for whole ellipsoids. Crowns stand among other shapes, and a change of
// shader at each would cost more than it saved.
QuadricPass::Batch QuadricPass::batch_of(const DrawnQuadric& drawn) {
    const QuadricShape& shape = *drawn.quadric.shape;
    return {drawn.soft ? "soft_quadric.frag" : "quadric.frag",
            shape.visible_planes() > planes_in_vertex ? &shape : nullptr,
            drawn.quadric.ground,
            !drawn.soft && drawn.quadric.pattern != no_pattern,
            drawn.vapour,
            drawn.vapour && drawn.soft && shape.is_ellipsoid() && shape.visible_planes() == 0};
}

int QuadricPass::shader_changes(const DrawList& list) {
    int changes = 0;
    Batch last;
    for (const Layer& layer : list.layers) {
        if (layer.kind != Layer::Kind::quadric) continue;
        const Batch batch = batch_of(list.objects.quadrics[layer.index]);
        if (std::exchange(last, batch) != batch) ++changes;
    }
    return changes;
}

QuadricPass::Prepared QuadricPass::prepare(const DrawList& list, const Item& item) {
    const DrawnQuadric& drawn = *item.drawn;
    const QuadricFrame frame = QuadricFrame::of(drawn, list);
    const QuadricShape& shape = *drawn.quadric.shape;
    Prepared prepared{.outline = QuadricOutline::of(drawn, frame, list),
                      .vertex = {.label = static_cast<float>(drawn.label),
                                 .facts = QuadricFacts::of(drawn, frame, list, item.share),
                                 .middle_m = drawn.position_m},
                      .batch = batch_of(drawn)};
    for (std::size_t i = 0; i < planes_in_vertex; ++i)
        prepared.vertex.planes[i] =
            i < shape.visible_planes() ? vec4{shape.planes[i]} : vec4{0.0f, 0.0f, 0.0f, 1.0f};
    return prepared;
}

// Each run that can share a call is one call.
void QuadricPass::draw(Pass& pass, std::span<const Item> items) {
    constexpr std::size_t at_a_time = 1024;
    constexpr std::size_t in_a_job = 32;
    for (std::size_t count = 0; !items.empty(); items = items.subspan(count)) {
        prepared_.resize(count = std::min(items.size(), at_a_time));
        for_each_index((count + in_a_job - 1) / in_a_job, [&](std::size_t job) {
            for (std::size_t i = job * in_a_job; i < std::min((job + 1) * in_a_job, count); ++i)
                prepared_[i] = prepare(pass.list, items[i]);
        });
        for (std::size_t i = 0; i < count; ++i) {
            auto& [outline, vertex, batch] = prepared_[i];
            if (outline.count == 0) continue;
            if (batch != batch_) flush(pass);
            batch_ = batch;
            if (const DrawnQuadric& drawn = *items[i].drawn;
                !pass.atlas.tiles.empty() && !drawn.soft && !batch.hill)
                pass.atlas.add_shadows_on({drawn.position_m, drawn.quadric.bound().radius_m}, shadows_);
            if (!batch.hill) vertex.label += pass.survey_mark(items[i].drawn->object);
            shiny_ = shiny_ || vertex.facts.tone_and_shine.z > 0.0f;
            const auto first = static_cast<std::uint32_t>(vertices_.size());
            for (std::uint32_t corner = 0; corner < outline.count; ++corner) {
                vertex.corner = {outline.corners[corner],
                                 near_plane_m / std::max(outline.front_m, 1.01f * near_plane_m)};
                vertices_.push_back(vertex);
                if (corner >= 2) indices_.insert(indices_.end(), {first, first + corner - 1, first + corner});
            }
        }
        flush(pass);
        glFlush();  // so that these are being filled while the next are transformed
    }
}

void QuadricPass::flush(Pass& pass) {
    if (indices_.empty()) return;
    const Define cascades =
        pass.cascades_define(!batch_.hill && std::string_view{batch_.shader} == "quadric.frag");
    const Program& program = pass.shaders.use("quadric.vert", batch_.shader,
                                              {pass.survey_define(),
                                               pass.shadow_define(),
                                               other_shadows_define(shadows_),
                                               pass.rotor_define(),
                                               cascades,
                                               {"HILL", batch_.hill},
                                               {"PATTERN", batch_.patterned},
                                               {"MORE_PLANES", batch_.many_planes != nullptr},
                                               {"MATT", !shiny_},
                                               {"NO_REFLECTIONS", !pass.options.reflections},
                                               {"VAPOUR", batch_.vapour},
                                               {"WHOLE_ELLIPSOID", batch_.whole_ellipsoid}});
    choose_shadows(program, shadows_);
    if (cascades.defined) describe_sun_maps(program, pass.list);
    if (batch_.many_planes != nullptr) {
        const std::vector<vec4> planes(batch_.many_planes->planes.begin() + planes_in_vertex,
                                       batch_.many_planes->planes.end());
        program.set("more_planes", planes);
        program.set("more_plane_count", static_cast<int>(planes.size()));
    }
    geometry_.fill(vertices_, indices_);
    geometry_.draw(0, indices_.size());
    pass.triangles += indices_.size() / 3;
    vertices_.clear();
    indices_.clear();
    shadows_.clear();
    shiny_ = false;
}

void QuadricPass::draw_hills(Pass& pass) {
    std::vector<Item> items;
    for (const DrawnQuadric& drawn : pass.list.objects.quadrics)
        if (drawn.quadric.ground) items.push_back({&drawn});
    draw(pass, items);
}

// Those that can share a call go together, in an order that does not depend on where shapes lie in memory.
void QuadricPass::draw_solids(Pass& pass) {
    std::map<std::pair<const QuadricShape*, bool>, std::size_t> known;
    std::vector<std::vector<Item>> kinds;
    for (const DrawnQuadric& drawn : pass.list.objects.quadrics) {
        if (drawn.soft || drawn.quadric.ground || !drawn.in_view) continue;
        const QuadricShape* shape = drawn.quadric.shape.get();
        const auto [entry, is_new] =
            known.try_emplace({shape->visible_planes() > planes_in_vertex ? shape : nullptr,
                               drawn.quadric.pattern != no_pattern},
                              kinds.size());
        if (is_new) kinds.emplace_back();
        kinds[entry->second].push_back({&drawn});
    }
    std::vector<Item> items;
    for (const std::vector<Item>& kind : kinds) items.insert(items.end(), kind.begin(), kind.end());
    draw(pass, items);
}

void QuadricPass::draw_layers(Pass& pass, std::size_t first, std::size_t end) {
    std::vector<Item> items;
    for (const Layer& layer : std::span{pass.list.layers}.subspan(first, end - first)) {
        if (pass.survey && layer.share[0] != 0.0f) continue;
        const Item item{&pass.list.objects.quadrics[layer.index], pass.survey ? Layer{}.share : layer.share};
        if (item.drawn->cumulus) {
            draw(pass, std::exchange(items, {}));
            cumulus_.draw(pass, *item.drawn, item.share);
        } else {
            items.push_back(item);
        }
    }
    draw(pass, items);
}

void QuadricPass::draw_cloud_layer(Pass& pass) const {
    const QuadricFacts facts = QuadricFacts::of_cloud_layer(pass.list);
    set_pattern_facts(pass.shaders.use("cloud_layer.vert", "cloud_layer.frag",
                                       {pass.survey_define(),
                                        {"DECK", !pass.survey && facts.base_fade_and_share.y > 0.0f}}),
                      facts);
    glBindVertexArray(no_attributes_.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

}  // namespace eyepoint
