// What the two ways of laying out a tree share. Points are in the tree's heights from its foot, along the
// world's axes.
#pragma once

#include "scene/frame/cell_quads.h"

namespace eyepoint {

inline constexpr std::array<vec2, 4> square_corners{
    {{-1.0f, -1.0f}, {1.0f, -1.0f}, {1.0f, 1.0f}, {-1.0f, 1.0f}}};

struct TreeFigure {
    const DrawList& list;
    const DrawnTree& tree;
    vec2 share;
    EdgeFade fade;
    std::vector<CellVertex>& vertices;

    const Flora& flora = list.flora();
    const TreePattern& pattern = flora.pattern(tree.pattern);
    const vec2 sway = sway_of_top();

    [[nodiscard]] vec3 position_m(vec3 point) const {
        return tree.position_m + tree.height_m * (point + vec3{sway * point.z, 0.0f});
    }

    // `facing` is how far the foliage there is turned to the sun, from -1 to 1.
    [[nodiscard]] vec3 light(float facing) const {
        return tree.tint * (0.85f * list.light.sky + 0.6f * list.light.night +
                            list.light.sun * tree.sunlit * std::max(0.38f + 0.5f * facing, 0.03f));
    }

    // The sine that a face at this angle fades by.
    [[nodiscard]] float fading_sine(float sine) const { return tree.edge_fade ? sine : 1.0f; }

    // Light fails toward the foot, and more so in a wood.
    void add_corner(vec3 point, vec2 on_map, int map, vec3 lit, float opacity, float sine) const {
        vertices.push_back(
            {position_m(point),
             {on_map, map},
             lit * (tree.listed ? glm::mix(0.85f, 1.1f, point.z) : glm::mix(0.32f, 1.2f, point.z)),
             opacity * tree.opacity,
             sine,
             share});
    }

private:
    // That of a small tree could not be seen.
    [[nodiscard]] vec2 sway_of_top() const {
        if (list.wind.speed_m_s == 0.0 || tree.size_px < 8.0f) return vec2{0.0f};
        return list.wind.sway(tree.height_m, flora.species(tree.pattern / patterns_per_species).flexibility,
                              0.01 * (tree.id % 628), list.time_s);
    }
};

// One upright face or six fins, and a level face for views from above.
void add_fins(const TreeFigure& figure);
// Its wood, and a face for each spray of leaves.
void add_model(const TreeFigure& figure, const Frustum& frustum);

}  // namespace eyepoint
