#include "texture/tree_painter.h"

#include <functional>

#include "texture/crown_light.h"
#include "texture/painting.h"

namespace eyepoint {
namespace {

constexpr float fullness = 1.3f;  // one face must do for the several that overlap nearer by

enum class Seen { from_side, from_above };

// With no perspective.
class Photograph {
public:
    Photograph(const TreePattern& pattern, const TreeParts& parts, Seen seen)
        : canvas{tree_map_cells,
                 {-pattern.half_width, seen == Seen::from_side ? 0.0f : -pattern.half_width},
                 {2.0f * pattern.half_width, seen == Seen::from_side ? 1.0f : 2.0f * pattern.half_width}},
          parts_{parts},
          seen_{seen},
          half_width_{pattern.half_width} {
        std::vector<std::pair<float, std::function<void()>>> strokes;
        for (const Spray& spray : pattern.model.sprays)
            strokes.emplace_back(project(spray.middle()).z, [&] { paint(spray); });
        for (const Bough& bough : pattern.model.boughs)
            for (std::size_t i = 1; i < bough.size(); ++i)
                strokes.emplace_back(project(bough[i].at).z, [&, i] { paint(bough[i - 1], bough[i]); });
        std::ranges::stable_sort(strokes, {}, [](const auto& stroke) { return stroke.first; });
        for (const auto& [nearness, stroke] : strokes) stroke();
    }

    Canvas canvas;

private:
    // z is toward the eye.
    [[nodiscard]] vec3 project(vec3 point) const {
        return seen_ == Seen::from_above ? point : vec3{point.x, point.z, -point.y};
    }
    [[nodiscard]] float shade_at(vec3 point) const {
        return seen_ == Seen::from_side ? depth_shade(-point.y / half_width_) : 1.0f;
    }

    void paint(const Spray& spray) {
        const vec2 root{project(spray.root)};
        const vec2 along{project(spray.along)};
        const vec2 across{project(spray.across)};
        const float area = across.x * along.y - across.y * along.x;
        if (std::abs(area) < 0.1f * glm::length(spray.along) * glm::length(spray.across)) return;
        const vec3 tint = spray.tint * shade_at(spray.middle());
        const Image<Rgba8>& cells = parts_.spray.level_for(canvas.cell.x / glm::length(spray.along));
        canvas.paint(root + glm::min(along, 0.0f) - glm::abs(across),
                     root + glm::max(along, 0.0f) + glm::abs(across), [&](vec2 point) {
                         const vec2 from_root = (point - root) / area;
                         const vec2 at{0.5f + 0.5f * (from_root.x * along.y - from_root.y * along.x),
                                       across.x * from_root.y - across.y * from_root.x};
                         if (std::min(at.x, at.y) < 0.0f || std::max(at.x, at.y) >= 1.0f) return vec4{0.0f};
                         return covered_colour_of(cell_at(cells, at)) *
                                vec4{tint * glm::mix(spray.at_root.shade, spray.at_tip.shade, at.y), 1.0f};
                     });
    }

    // In short lengths, so that the bark's marks show.
    void paint(const Knot& from, const Knot& to) {
        const int lengths =
            from.radius > canvas.cell.x ? ceil_to_int(glm::distance(from.at, to.at) / from.radius) : 1;
        for (int i = 0; i < lengths; ++i) {
            const vec2 t = vec2{i, i + 1} / static_cast<float>(lengths);
            const vec3 bark{covered_colour_of(parts_.bark.cell(
                {0.5f, glm::mix(from.bark_place, to.bark_place, t[0])}, lengths > 1 ? 0.05f : 1.0f))};
            canvas.rod(project(glm::mix(from.at, to.at, t[0])), project(glm::mix(from.at, to.at, t[1])),
                       from.radius + (to.radius - from.radius) * t,
                       bark * shade_at(to.at) * glm::mix(from.exposure.shade, to.exposure.shade, t[0]));
        }
    }

    const TreeParts& parts_;
    Seen seen_;
    float half_width_;
};

// A picture shows nothing from above, so the top of its crown is laid round the trunk five times.
Image<vec4> top_from_side(const Image<vec4>& side, float crown_level) {
    constexpr int copies = 5;
    Canvas canvas{tree_map_cells, vec2{-1.0f}, vec2{2.0f}};
    for (int copy = 0; copy < copies; ++copy) {
        const float turn = 2.0f * two_pi_f * static_cast<float>(copy) / copies;
        const vec2 outward{std::cos(turn), std::sin(turn)};
        canvas.paint(vec2{-1.0f}, vec2{1.0f}, [&](vec2 point) {
            const float out = glm::dot(point, outward);
            const vec2 at{0.5f + 0.5f * (point.x * outward.y - point.y * outward.x),
                          glm::mix(crown_level, 1.0f, out)};
            return side.smooth(at * vec2{side.size()}) * ease(-0.25f, 0.0f, out) *
                   ease(1.0f, 0.9f, glm::length(point));
        });
    }
    return canvas.picture;
}

void measure(TreePattern& pattern) {
    pattern.outline = TreeOutline{pattern.side.levels[0]};
    vec2 moments{0.0f, 1e-6f};
    for (int band = 0; band < TreeOutline::bands; ++band) {
        const float height = (static_cast<float>(band) + 0.5f) / TreeOutline::bands;
        moments += square(pattern.outline.reach(height)) * vec2{height, 1.0f};
    }
    pattern.crown_level = moments[0] / moments[1];
    const Image<Rgba8>& coarse = pattern.side.levels[4];
    pattern.clearness = Image<float>::from(coarse.size(), [&](int x, int y) {
        return 1.0f -
               static_cast<float>(std::min(coarse(x, y).a, coarse(coarse.width() - 1 - x, y).a)) / 255.0f;
    });
}

}  // namespace

TreePattern pattern_from_picture(const Species& species) {
    const Image<vec4> side = resampled(*species.picture, tree_map_cells);
    TreePattern pattern{.side = translucent_cell_map(side), .half_width = species.crown_radius};
    measure(pattern);
    pattern.top = translucent_cell_map(top_from_side(side, pattern.crown_level));
    return pattern;
}

TreePattern paint_tree(const Species& species, const TreeParts& parts, Seed seed) {
    TreePattern pattern{.model = grow_tree(species, seed), .half_width = species.crown_radius};
    pattern.side = translucent_cell_map(Photograph{pattern, parts, Seen::from_side}.canvas.picture, fullness);
    pattern.top = translucent_cell_map(Photograph{pattern, parts, Seen::from_above}.canvas.picture);
    measure(pattern);
    return pattern;
}

}  // namespace eyepoint
