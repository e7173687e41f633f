// What the two ways of laying out a tree share. Points are in the tree's heights from its foot, along the
// world's axes.
#pragma once

#include "scene/drawing/cell_quads.h"

namespace eyepoint {

inline constexpr std::array<vec2, 4> square_corners{
    {{-1.0f, -1.0f}, {1.0f, -1.0f}, {1.0f, 1.0f}, {-1.0f, 1.0f}}};

struct TreeFigure {
    static constexpr float small_px = 36.0f;  // under this, its shade changes only with height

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
        constexpr vec3 from_other_leaves{0.12f, 0.13f, 0.07f};
        const vec3 sun = from_other_leaves + sunlight * std::max(0.29f + 0.48f * facing, 0.0f);
        return tree.tint *
               (0.85f * list.light.sky + 0.6f * list.light.night + list.light.sun * tree.sunlit * sun);
    }

    // In the sun's frame, from the foot.
    [[nodiscard]] vec2 sunward_offset_m(vec3 point) const {
        return vec2{to_sun_frame * (tree.height_m * point)};
    }

    // What its shade line leaves of the sun.
    [[nodiscard]] float sunlight_at(vec3 point) const {
        if (shade_line == nullptr) return 1.0f;
        const float lined = ease(least_lined_px, 2.0f * least_lined_px, tree.size_px);
        const float small =
            glm::mix(1.0f, glm::mix(shade_line->low_sunlight, shade_line->high_sunlight, point.z), lined);
        if (tree.size_px < small_px) return small;
        return glm::mix(small, shade_line->sunlight(sunward_offset_m(point), shade_softness()),
                        ease(small_px, 1.3f * small_px, tree.size_px));
    }

    // The same, with a part share gathered into shafts along the sun's rays. It keeps its mean.
    [[nodiscard]] float dappled_sunlight_at(vec3 point) const {
        const float even = sunlight_at(point);
        if (even <= 0.0f || even >= 1.0f) return even;
        const vec2 at_m = sunward_offset_m(point) + static_cast<float>(tree.id % 97);
        const float turns = 0.43f * at_m.y + 0.35f * std::sin(2.9f * at_m.x) + 0.21f * at_m.x;
        const float rank = std::abs(2.0f * glm::fract(turns) - 1.0f);
        return saturate(0.5f + (even - rank) / (1.6f * std::min(even, 1.0f - even)));
    }

    // In heights. A small tree has corners only at its foot and its top, so its shade has no edge.
    [[nodiscard]] float shade_softness() const { return std::clamp(16.0f / tree.size_px, 0.07f, 1.0f); }

    // The sine that a face at this angle fades by.
    [[nodiscard]] float fading_sine(float sine) const { return tree.edge_fade ? sine : 1.0f; }

    // Light fails toward the foot, and more so in a wood.
    void add_corner(vec3 point, vec2 on_map, int map, vec3 lit, float opacity, float sine) const {
        vertices.push_back({position_m(point),
                            {on_map, map},
                            lit * (tree.listed ? glm::mix(0.85f, 1.1f, point.z) : light_in_wood(point.z)),
                            opacity * tree.opacity,
                            sine,
                            share});
    }

private:
    [[nodiscard]] static float light_in_wood(float height) { return glm::mix(0.7f, 1.1f, height); }

    // That of a small tree could not be seen.
    [[nodiscard]] vec2 sway_of_top() const {
        if (tree.size_px < 8.0f ||
            (list.wind.speed_m_s == 0.0 && list.rotor.downwash_m_s == 0.0 && list.other_downwashes.empty()))
            return vec2{0.0f};
        const float flexibility = flora.species(tree.pattern / patterns_per_species).flexibility;
        const double phase_rad = 0.01 * (tree.id % 628);
        vec2 lean = stir_by(list.rotor, phase_rad);
        for (const DrawnDownwash& other : list.other_downwashes) lean += stir_by(other.rotor, phase_rad);
        return flexibility * lean + list.wind.sway(tree.height_m, flexibility, phase_rad, list.time_s);
    }

    // A rotor's wash pushes a crown outward, and shakes it faster than a wind does. A small tree yields the
    // more.
    [[nodiscard]] vec2 stir_by(const RotorDisc& rotor, double phase_rad) const {
        if (rotor.downwash_m_s <= 0.0 || rotor.radius_m <= 0.0) return vec2{0.0f};
        const dvec3 from_hub = (dvec3{tree.position_m} - rotor.hub.position_m) / rotor.radius_m;
        const double radii = glm::length(dvec2{from_hub}) + 1e-3;
        if (radii > 4.0) return vec2{0.0f};
        const double above_top = -from_hub.z - tree.height_m / rotor.radius_m;
        const double blown =
            ease(2.0, 10.0, rotor.downwash_m_s) * ease(4.0, 1.2, radii) * ease(4.0, 1.0, above_top);
        const dvec2 outward = dvec2{from_hub} / radii;
        const dvec2 shake{0.7 + 0.3 * std::sin(7.3 * list.time_s + phase_rad),
                          0.3 * std::sin(5.1 * list.time_s + 3.0 * phase_rad)};
        return blown * 0.1 / std::sqrt(std::max(tree.height_m, 2.0f)) *
               (shake[0] * outward + shake[1] * dvec2{outward.y, -outward.x});
    }
};

// One upright face or six fins, and a level face for views from above.
void add_fins(const TreeFigure& figure);
// Its wood, and a face for each spray of leaves.
void add_model(const TreeFigure& figure, const Frustum& frustum);

}  // namespace eyepoint
