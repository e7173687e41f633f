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
    const ShadeLine* const shade_line = list.shade.line(tree.shade_line);
    const glm::mat3 to_sun_frame{list.shade.to_sun_frame};

    [[nodiscard]] vec3 position_m(vec3 point) const {
        return tree.position_m + tree.height_m * (point + vec3{sway * point.z, 0.0f});
    }

    // `facing` is how far the foliage there is turned to the sun, from -1 to 1.
    [[nodiscard]] vec3 light(float facing, float sunlight = 1.0f) const {
        return tree.tint * (0.85f * list.light.sky + 0.6f * list.light.night +
                            list.light.sun * tree.sunlit * sunlight * std::max(0.38f + 0.5f * facing, 0.03f));
    }

    // In the sun's frame, from the foot.
    [[nodiscard]] vec2 sunward_offset_m(vec3 point) const {
        return vec2{to_sun_frame * (tree.height_m * point)};
    }

    // What its shade line leaves of the sun. It also undoes most of the darkening that add_corner() gives a
    // wood, since the sun's share of that is no longer a guess.
    [[nodiscard]] float sunlight_at(vec3 point) const {
        if (shade_line == nullptr) return 1.0f;
        const float height = saturate(point.z);
        const float undone =
            tree.listed ? 1.0f : glm::mix(0.85f, 1.25f, height) / glm::mix(0.32f, 1.2f, height);
        const float lined = ease(least_lined_px, 2.0f * least_lined_px, tree.size_px);
        return glm::mix(1.0f, undone * shade_line->sunlight(sunward_offset_m(point), shade_softness()),
                        lined);
    }

    // In heights. A small tree has corners only at its foot and its top, so its shade has no edge.
    [[nodiscard]] float shade_softness() const { return std::clamp(16.0f / tree.size_px, 0.07f, 1.0f); }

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
