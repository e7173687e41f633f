// Cell-textured trees.
#pragma once

#include <optional>

#include "render/passes/pass.h"
#include "scene/drawing/cell_quads.h"

namespace eyepoint {

class TreePass {
public:
    void prepare(Pass& pass);
    // The opaque cells of the nearer trees, from near to far. In a survey, all that is half opaque.
    void draw_cores(Pass& pass) const;
    // All the rest, of these of the list's layers.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end) const;

private:
    void load_maps(const std::shared_ptr<const Flora>& species, bool baked);
    void draw(Pass& pass, std::size_t first_index, std::size_t end_index, bool cores) const;

    std::weak_ptr<const Flora> flora_;  // that the maps are of
    std::optional<GlTexture> maps_;
    bool baked_ = false;        // whether they are sheets of blends
    std::vector<bool> loaded_;  // for each of them
    Geometry geometry_{3, 3, 4, 3, 2};
    std::vector<CellVertex> vertices_;
    std::vector<std::uint32_t> indices_;     // every face, then the cores
    std::vector<std::size_t> layer_starts_;  // in the indices; then that of the cores
};

}  // namespace eyepoint
