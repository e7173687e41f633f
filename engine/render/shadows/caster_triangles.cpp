#include "render/shadows/caster_triangles.h"

namespace eyepoint {
namespace {

class CasterBuilder {
public:
    CasterBuilder(const MapLight& light, const DrawList& list, const Scenery& scenery)
        : light_{light}, list_{list}, scenery_{scenery}, eye_m_{list.view.eye.position_m} {}

    // Its side map, turned to the light, and its top map.
    void add(const Tree& tree) {
        const TreePattern& pattern = scenery_.flora->pattern(tree.pattern);
        const dvec3 foot_m = tree.foot_m - eye_m_;
        const dvec3 toward_light = light_.toward_from(foot_m);
        const dvec3 across_m = double{pattern.half_width * tree.height_m} *
                               glm::normalize(dvec3{toward_light.y + 1e-9, -toward_light.x, 0.0});
        const auto add_map = [&](int map, double level, const dvec3& up_m) {
            add_grid(1, [&](dvec2 at) -> Vertex {
                return {foot_m + level * tree.height_m * up_axis + at.x * across_m + at.y * up_m,
                        {0.5 + 0.5 * at, map},
                        1.0f};
            });
        };
        add_map(Flora::side_map(tree.pattern), 0.5, 0.5 * tree.height_m * up_axis);
        if (!light_.lamp_m)
            add_map(Flora::top_map(tree.pattern), pattern.crown_level, glm::cross(up_axis, across_m));
    }

    // A shell whose corners lie on it, and so is within it wherever it is convex.
    void add(const Quadric& quadric) {
        const TexturePattern& pattern = list_.patterns[quadric.pattern];
        const float opacity = quadric.opacity * (pattern.vapour   ? vapour_shade
                                                 : pattern.soft() ? 0.8f * foliage_shade
                                                                  : 1.0f);
        const QuadricShape& shape = *quadric.shape;
        const dvec3 middle = 0.5 * (shape.low + shape.high);
        for (int side = 0; side < 6; ++side)
            add_grid(pattern.soft() ? 2 : 6, [&](dvec2 at) -> Vertex {
                const dvec3 on_cube{side < 3 ? 1.0 : -1.0, at};
                const dvec3 step =
                    dvec3{on_cube[side % 3], on_cube[(side + 1) % 3], on_cube[(side + 2) % 3]} *
                    (shape.high - middle);
                const Chord chord = shape.chord(middle, step);
                const dvec3 point = middle + (chord.empty() ? 0.0 : std::min(chord.leave, 1.0)) * step;
                return {quadric.centre_m - eye_m_ + quadric.rotation * (point * quadric.radii_m),
                        {0.0f, 0.0f, CasterTriangles::no_map},
                        opacity};
            });
    }

    // One that can be seen through is sampled on a grid.
    void add(const Face& face) {
        const dvec3 centre_m = face.placement.position_m - eye_m_;
        const dvec3 toward_light = light_.toward_from(centre_m);
        const std::array<dvec3, 2> axes_m = face.half_axes_m(toward_light);
        // A lamp sees a marking on the ground so nearly edge-on that it would shade itself.
        if (light_.lamp_m && std::abs(axes_m[0].z) + std::abs(axes_m[1].z) < 0.02 * face.bound().radius_m)
            return;
        const int cells = face.style->see_through ? 12 : 1;
        add_grid(cells, [&](dvec2 at) -> Vertex {
            const dvec3 offset_m = at.x * axes_m[0] + at.y * axes_m[1];
            const float opacity =
                cells == 1
                    ? 1.0f
                    : face.shade(face.placement.position_m + 0.999 * offset_m - toward_light, toward_light,
                                 2.0 * glm::length(axes_m[1]) / cells, *scenery_.transforms);
            return {centre_m + offset_m, {0.0f, 0.0f, CasterTriangles::no_map}, opacity};
        });
    }

    void add(const Solid& /*solid*/) {}

    CasterTriangles triangles;

private:
    using Vertex = CasterTriangles::Vertex;

    // Of so many squares a side. `vertex_at` takes a place from -1 to 1.
    template <class VertexAt>
    void add_grid(int cells, const VertexAt& vertex_at) {
        const auto row = static_cast<std::uint32_t>(cells + 1);
        for (int y = 0; y <= cells; ++y)
            for (int x = 0; x <= cells; ++x) {
                const auto last = static_cast<std::uint32_t>(triangles.vertices.size());
                triangles.vertices.push_back(vertex_at(2.0 * dvec2{x, y} / static_cast<double>(cells) - 1.0));
                if (x > 0 && y > 0)
                    triangles.indices.insert(triangles.indices.end(), {last - row - 1, last - row, last,
                                                                       last - row - 1, last, last - 1});
            }
    }

    const MapLight& light_;
    const DrawList& list_;
    const Scenery& scenery_;
    dvec3 eye_m_;
};

}  // namespace

CasterTriangles CasterTriangles::of(const Features& casters, const MapLight& light, const DrawList& list,
                                    const Scenery& scenery) {
    CasterBuilder builder{light, list, scenery};
    CasterTriangles& triangles = builder.triangles;
    casters.for_each([&](const auto& caster) {
        const std::size_t first = triangles.indices.size();
        builder.add(caster);
        const Sphere bound = caster.bound();
        if (triangles.indices.size() > first)
            triangles.runs.push_back({{bound.centre_m - list.view.eye.position_m, bound.radius_m},
                                      first,
                                      triangles.indices.size()});
    });
    return std::move(triangles);
}

}  // namespace eyepoint
