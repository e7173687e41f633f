#include "render/tree_pass.h"

namespace eyepoint {
namespace {

constexpr float least_core_px = 80.0f;

}  // namespace

// Those that the vertices name.
void TreePass::load_maps(const std::shared_ptr<const World>& world) {
    const Flora& flora = world->plan().flora;
    if (world_.lock() != world) {
        world_ = world;
        const int maps = flora.count() * Flora::maps_per_species;
        maps_.emplace(TextureDescription{
            .size = tree_map_cells, .layers = maps, .levels = 1 + std::ilogb(tree_map_cells.y)});
        loaded_.assign(static_cast<std::size_t>(maps), false);
    }
    for (std::size_t quad = 0; quad < vertices_.size(); quad += 4) {
        const auto map = static_cast<int>(vertices_[quad].map_point.z);
        if (loaded_[static_cast<std::size_t>(map)]) continue;
        maps_->write(flora.map(map), map);
        loaded_[static_cast<std::size_t>(map)] = true;
    }
}

void TreePass::prepare(const Pass& pass) {
    vertices_.clear();
    indices_.clear();
    layer_starts_.clear();
    const std::vector<DrawnTree>& trees = pass.list.objects.trees;
    if (trees.empty()) return;

    std::vector<std::size_t> cores;
    const QuadBuilder builder{pass.list};
    const auto focal_px = static_cast<float>(pass.list.view.detail_focal_px());
    for (const Layer& layer : pass.list.layers) {
        layer_starts_.push_back(indices_.size());
        if (layer.kind != Layer::Kind::tree) continue;
        const DrawnTree& tree = trees[layer.index];
        std::size_t quad = vertices_.size();
        builder.add(tree, layer.share, vertices_);
        const bool large = focal_px * tree.height_m > least_core_px * tree.distance_m;
        for (; quad < vertices_.size(); quad += 4) {
            add_quad(indices_, quad);
            if (pass.survey ? layer.share[0] == 0.0f : large && builder.whole(vertices_[quad]))
                cores.push_back(quad);
        }
    }
    layer_starts_.push_back(indices_.size());
    for (auto quad = cores.rbegin(); quad != cores.rend(); ++quad) add_quad(indices_, *quad);
    geometry_.fill(vertices_, indices_);
    load_maps(pass.list.world);
}

void TreePass::draw_cores(Pass& pass) const {
    if (!indices_.empty()) draw(pass, layer_starts_.back(), indices_.size(), true);
}

void TreePass::draw_layers(Pass& pass, std::size_t first, std::size_t end) const {
    draw(pass, layer_starts_[first], layer_starts_[end], false);
}

void TreePass::draw(Pass& pass, std::size_t first_index, std::size_t end_index, bool cores) const {
    if (first_index == end_index) return;
    pass.shaders.use("tree.vert", "tree.frag", {{"CORE", cores}, pass.lamp_define()}, pass.cell_defines());
    maps_->bind(Unit::maps, pass.cell_filter());
    const std::size_t count = end_index - first_index;
    glDisable(GL_CULL_FACE);
    geometry_.draw(first_index, count);
    glEnable(GL_CULL_FACE);
    pass.triangles += count / 3;
}

}  // namespace eyepoint
