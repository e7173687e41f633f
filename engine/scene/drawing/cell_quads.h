// Trees and faces as the lit, textured quadrilaterals that any renderer draws. Each is four vertices.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

struct CellVertex {
    vec3 position_m;
    vec3 map_point;  // across and up; then a tree's map in its Flora, or the share of a face's light that is
                     // the sun's
    vec3 light;
    float opacity;
    float sine_to_sight;      // edge-on fading goes by this
    vec2 share;               // see Layer
    vec2 cells_per_px{0.0f};  // across and up; for a renderer that gives a whole face one level to fill in
};

// How densely the cells of a tree's face lie on the screen, across and up.
[[nodiscard]] vec2 tree_cells_per_px(std::span<const CellVertex, 4> face, float focal_px);
// Of a side of a face, near its middle.
[[nodiscard]] float length_px(vec3 side_m, std::span<const CellVertex, 4> face, float focal_px);

class QuadBuilder {
public:
    explicit QuadBuilder(const DrawList& list)
        : list_{list}, fade_{list.options().cells.edge_fade}, frustum_{list.view} {}

    // Each adds its quadrilaterals from back to front, less those that have faded away.
    void add(const DrawnTree& tree, vec2 share, std::vector<CellVertex>& vertices) const;
    void add(const DrawnFace& face, vec2 share, std::vector<CellVertex>& vertices) const;

    [[nodiscard]] bool whole(const CellVertex& corner) const {
        return corner.opacity == 1.0f && corner.sine_to_sight >= fade_.whole_sine && corner.share[0] == 0.0f;
    }

private:
    const DrawList& list_;
    EdgeFade fade_;
    Frustum frustum_;
};

}  // namespace eyepoint
