#include "texture/tree_painter.h"

#include <utility>

namespace eyepoint {
namespace {

constexpr float fullness = 1.3f;  // a real crown has far more leaves than are grown here

// How much of the sky each part of a crown sees, found by passing light down through a grid of its foliage.
class CrownLight {
public:
    CrownLight(std::span<const Stroke> strokes, float half_width)
        : half_width_{half_width}, layers_(cells, Image<float>{ivec2{cells}}) {
        const float cell_area = square(2.0f * half_width / cells);
        for (const Stroke& stroke : strokes) {
            const glm::ivec3 cell{grid_point(stroke.to) + 0.5f};
            const float area =
                (glm::distance(stroke.from, stroke.to) + stroke.from_radius) * stroke.from_radius;
            layers_[static_cast<std::size_t>(cell.z)](cell.x, cell.y) += area / cell_area;
        }
        Image<float> light{ivec2{cells}, 1.0f};
        for (std::size_t z = cells; z-- > 0;) {
            const Image<float> foliage = std::exchange(layers_[z], light);
            const auto through = [&](int x, int y) {
                const bool outside = std::min(x, y) < 0 || std::max(x, y) >= cells;
                return outside ? 1.0f : light(x, y) * std::exp(-0.8f * foliage(x, y));
            };
            // Light also spreads sideways, and a little comes in level from the open sky.
            light = Image<float>::from(light.size(), [&](int x, int y) {
                const float around =
                    through(x - 1, y) + through(x + 1, y) + through(x, y - 1) + through(x, y + 1);
                return glm::mix(0.2f * (through(x, y) + around), 1.0f, 0.07f);
            });
        }
    }

    [[nodiscard]] float at(vec3 point) const {
        const vec3 cell = grid_point(point);
        return layers_[static_cast<std::size_t>(std::lround(cell.z))].smooth(vec2{cell});
    }

private:
    static constexpr int cells = 40;

    [[nodiscard]] vec3 grid_point(vec3 point) const {
        return glm::clamp(vec3{0.5f + 0.5f * vec2{point} / half_width_, point.z}, 0.0f, 1.0f) *
               (cells - 1.0f);
    }

    float half_width_;
    std::vector<Image<float>> layers_;
};

// Draws strokes seen along z, nearest uppermost, at twice the map's resolution. x and y run over `extent`.
Image<vec4> photograph(std::vector<Stroke> strokes, vec2 low, vec2 extent) {
    std::ranges::stable_sort(strokes, {}, [](const Stroke& stroke) { return stroke.from.z + stroke.to.z; });
    Image<vec4> picture{2 * tree_map_cells};
    const vec2 pixel = extent / vec2{picture.size()};
    for (const Stroke& stroke : strokes) {
        const vec2 from = vec2{stroke.from} - low;
        const vec2 to = vec2{stroke.to} - low;
        const float reach = std::max(stroke.from_radius, stroke.to_radius);
        const ivec2 first = glm::max(ivec2{(glm::min(from, to) - reach) / pixel}, 0);
        const ivec2 last = glm::min(ivec2{(glm::max(from, to) + reach) / pixel}, picture.size() - 1);
        const vec2 along = (to - from) / (glm::dot(to - from, to - from) + 1e-12f);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const vec2 point = (vec2{x, y} + 0.5f) * pixel - from;
                const float t = saturate(glm::dot(point, along));
                const vec2 off_axis = point - t * (to - from);
                const float outward =
                    glm::dot(off_axis, off_axis) / square(glm::mix(stroke.from_radius, stroke.to_radius, t));
                if (outward <= 1.0f) picture(x, y) = {stroke.albedo * (1.1f - 0.3f * outward), 1.0f};
            }
        }
    }
    return halved(picture);
}

void fit_outline(TreePattern& pattern, std::span<const Stroke> strokes) {
    float least_area = 2.0f;
    for (int step = 1; step < 20; ++step) {
        const float top = 0.05f * static_cast<float>(step);
        float foot = 0.0f;
        for (const Stroke& stroke : strokes) {
            const float z = std::clamp(stroke.to.z, 0.0f, 0.99f);
            foot =
                std::max(foot, (std::abs(stroke.to.x) / pattern.half_width + 0.03f - top * z) / (1.0f - z));
        }
        if (foot + top >= least_area) continue;
        least_area = foot + top;
        pattern.foot_outline = foot;
        pattern.top_outline = top;
    }
}

}  // namespace

TreePattern paint_tree(Species species, Seed seed) {
    std::vector<Stroke> strokes = grow_tree(species, seed);
    TreePattern pattern;
    float sum_of_heights = 0.0f;
    for (const Stroke& stroke : strokes) {
        pattern.half_width = std::max(pattern.half_width, 1.05f * glm::length(vec2{stroke.to}));
        sum_of_heights += stroke.to.z;
    }
    pattern.crown_level = sum_of_heights / static_cast<float>(strokes.size());
    fit_outline(pattern, strokes);

    const float half_width = pattern.half_width;
    const CrownLight light{strokes, half_width};
    for (Stroke& stroke : strokes) stroke.albedo *= 0.08f + 1.15f * std::pow(light.at(stroke.to), 1.8f);
    pattern.top =
        translucent_cell_map(photograph(strokes, vec2{-half_width}, vec2{2.0f * half_width}), fullness);

    for (Stroke& stroke : strokes) {
        std::swap(stroke.from.y, stroke.from.z);
        std::swap(stroke.to.y, stroke.to.z);
        // What shows through gaps from the far side lies in the crown's shade.
        stroke.albedo *= glm::mix(0.55f, 1.1f, ease(-0.5f, 0.5f, stroke.to.z / half_width));
    }
    pattern.side =
        translucent_cell_map(photograph(strokes, {-half_width, 0.0f}, {2.0f * half_width, 1.0f}), fullness);
    return pattern;
}

}  // namespace eyepoint
