#include "render/passes/tree_pass.h"

#include "texture/level_sheets.h"

namespace eyepoint {
namespace {

constexpr float least_core_px = 80.0f;

// Notes how densely the face's cells lie on the screen. False if it is so narrow at the top that it has been
// closed to a triangle, which costs half as much.
bool fit_to_screen(std::span<CellVertex, 4> face, float focal_px) {
    const vec2 cells_per_px = tree_cells_per_px(face, focal_px);
    for (CellVertex& corner : face) corner.cells_per_px = cells_per_px;
    const vec3 top_m = face[2].position_m - face[3].position_m;
    const float foot_px = length_px(face[1].position_m - face[0].position_m, face, focal_px);
    if (length_px(top_m, face, focal_px) > std::min(1.5f, 0.4f * foot_px)) return true;
    face[2].position_m -= 0.5f * top_m;
    face[2].map_point = 0.5f * (face[2].map_point + face[3].map_point);
    face[2].light = 0.5f * (face[2].light + face[3].light);
    return false;
}

// The part of a fin that is mostly opaque. It stands a hair nearer, so that it hides the same part of the
// whole.
std::array<CellVertex, 4> inner_part(std::span<const CellVertex, 4> fin) {
    constexpr float kept = 0.7f;
    std::array<CellVertex, 4> inner{};
    for (std::size_t i = 0; i < 4; ++i) {
        const CellVertex& other = fin[i ^ 1U];
        const float across = other.map_point.x - fin[i].map_point.x;
        const float moved = across == 0.0f ? 0.0f : (1.0f - kept) * (0.5f - fin[i].map_point.x) / across;
        inner[i] = fin[i];
        inner[i].position_m = 0.99998f * glm::mix(fin[i].position_m, other.position_m, moved);
        inner[i].map_point.x += moved * across;
        inner[i].light = glm::mix(fin[i].light, other.light, moved);
    }
    return inner;
}

}  // namespace

// Only the maps of the trees in view, since a species is painted when it is first asked for.
void TreePass::load_maps(const std::shared_ptr<const Flora>& species, bool baked) {
    const Flora& flora = *species;
    if (flora_.lock() != species || baked != baked_) {
        flora_ = species;
        baked_ = baked;
        const int maps = flora.count() * Flora::maps_per_species;
        maps_.emplace(baked ? TextureDescription{.size = face_sheet_size(tree_map_cells), .layers = maps}
                            : TextureDescription{.size = tree_map_cells,
                                                 .layers = maps,
                                                 .levels = 1 + std::ilogb(tree_map_cells.y)});
        loaded_.assign(static_cast<std::size_t>(maps), false);
    }
    for (std::size_t quad = 0; quad < vertices_.size(); quad += 4) {
        const auto map = static_cast<int>(vertices_[quad].map_point.z);
        if (loaded_[static_cast<std::size_t>(map)]) continue;
        if (baked)
            maps_->write(face_sheet(flora.map(map)), ivec2{0}, map);
        else
            maps_->write(flora.map(map), map);
        loaded_[static_cast<std::size_t>(map)] = true;
    }
}

void TreePass::prepare(Pass& pass) {
    vertices_.clear();
    indices_.clear();
    layer_starts_.clear();
    const std::vector<DrawnTree>& trees = pass.list.objects.trees;
    if (trees.empty()) return;

    std::vector<std::pair<std::size_t, bool>> cores;  // and whether each is to be narrowed
    const QuadBuilder builder{pass.list};
    const auto focal_px = static_cast<float>(pass.list.view.detail_focal_px());
    for (const Layer& layer : pass.list.layers) {
        layer_starts_.push_back(indices_.size());
        if (layer.kind != Layer::Kind::tree) continue;
        const DrawnTree& tree = trees[layer.index];
        std::size_t quad = vertices_.size();
        builder.add(tree, layer.share, vertices_);
        for (std::size_t i = quad; pass.survey && i < vertices_.size(); ++i)
            vertices_[i].light.x = pass.survey_mark(tree.object);
        const bool large = focal_px * tree.height_m > least_core_px * tree.distance_m;
        for (; quad < vertices_.size(); quad += 4) {
            const bool four_sided =
                fit_to_screen(std::span<CellVertex, 4>{&vertices_[quad], 4}, 1.0f / pass.frame.pixel_rad);
            add_quad(indices_, quad);
            if (!four_sided) indices_.resize(indices_.size() - 3);
            if (pass.survey ? layer.share[0] == 0.0f : large && builder.whole(vertices_[quad]))
                cores.emplace_back(
                    quad, !pass.survey && four_sided && tree.detail <= 1.0f &&
                              static_cast<int>(vertices_[quad].map_point.z) != Flora::top_map(tree.pattern));
        }
    }
    layer_starts_.push_back(indices_.size());
    std::ranges::reverse(cores);
    for (const auto& [quad, narrowed] : cores) {
        add_quad(indices_, narrowed ? vertices_.size() : quad);
        if (narrowed)
            std::ranges::copy(inner_part(std::span<const CellVertex, 4>{&vertices_[quad], 4}),
                              std::back_inserter(vertices_));
    }
    geometry_.fill(vertices_, indices_);
    load_maps(pass.scenery.flora, pass.options.cells.baked_blends);
}

void TreePass::draw_cores(Pass& pass) const {
    if (!indices_.empty()) draw(pass, layer_starts_.back(), indices_.size(), true);
}

void TreePass::draw_layers(Pass& pass, std::size_t first, std::size_t end) const {
    draw(pass, layer_starts_[first], layer_starts_[end], false);
}

void TreePass::draw(Pass& pass, std::size_t first_index, std::size_t end_index, bool cores) const {
    if (first_index == end_index) return;
    pass.shaders.use(
        "tree.vert", "tree.frag",
        {{"CORE", cores}, {"BAKED_BLENDS", baked_}, pass.lamp_define(), pass.other_lamps_define()},
        pass.cell_defines());
    maps_->bind(Unit::maps, baked_ ? pass.sheet_filter() : pass.cell_filter());
    const std::size_t count = end_index - first_index;
    glDisable(GL_CULL_FACE);
    geometry_.draw(first_index, count);
    glEnable(GL_CULL_FACE);
    pass.triangles += count / 3;
}

}  // namespace eyepoint
