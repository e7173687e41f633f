#include "texture/ground_maps.h"

#include "core/place.h"

namespace eyepoint {
namespace {

constexpr int cells = ground_detail_cells;

// Random values on grids from `largest_cells` apart down to one, each weaker by `gain`.
Image<float> mottle(Seed seed, int largest_cells, float gain) {
    Image<float> sum{ivec2{cells / largest_cells}};
    Random random{seed};
    for (float amplitude = 1.0f;; amplitude *= gain) {
        for (float& value : sum.values()) value += amplitude * random.between(-1.0f, 1.0f);
        if (sum.width() == cells) return sum;
        sum = Image<float>::from(2 * sum.size(), [&](int x, int y) {
            return sum.smooth(0.5f * vec2{x, y} - 0.25f);
        });
    }
}

template <class Paint>
void dab(vec2 centre, float radius, const Paint& paint) {
    const ivec2 first = glm::max(ivec2{centre - radius}, 0);
    const ivec2 last = glm::min(ivec2{centre + radius + 1.0f}, cells - 1);
    for (int y = first.y; y <= last.y; ++y)
        for (int x = first.x; x <= last.x; ++x)
            if (const float r = glm::distance(vec2{x, y}, centre) / radius; r < 1.0f) paint(x, y, r);
}

Image<vec3> grass(Seed seed) {
    const Image<float> tufts = mottle(seed.with("tufts"), 16, 0.9f);
    Image<vec3> picture{ivec2{cells}, vec3{0.45f, 0.4f, 0.4f}};
    Random random{seed};
    for (int blade = 0; blade < 60'000; ++blade) {
        const vec2 root{random.in_square() * (cells + 20.0) - 10.0};
        const vec2 along{toward(random.between(0.0, 360.0))};
        const vec3 hue =
            random.chance(0.09) ? vec3{1.8f, 1.35f, 1.7f} : vec3{random.between(0.8f, 1.15f), 1.0f, 0.9f};
        const vec3 colour = hue * (1.0f + 0.3f * tufts.smooth(root)) * random.between(0.7f, 1.3f);
        const int length = 4 + random.below(9);
        for (int step = 0; step < length; ++step) {
            const float t = static_cast<float>(step) / static_cast<float>(length);
            dab(root + along * static_cast<float>(step), 0.8f,
                [&](int x, int y, float) { picture(x, y) = colour * (0.7f + 0.6f * t); });
        }
    }
    for (int flower = 0; flower < 70; ++flower) {
        const vec3 colour = random.chance(0.5) ? vec3{4.0f, 3.0f, 0.6f} : vec3{4.0f, 3.0f, 6.0f};
        dab(vec2{random.in_square() * double{cells}}, 1.6f,
            [&](int x, int y, float) { picture(x, y) = colour; });
    }
    return picture;
}

Image<vec3> regolith(Seed seed, Surface surface) {
    Image<float> heights = mottle(seed.with("lumps"), 64, 0.62f);
    for (float& height : heights.values()) height *= 2.2f;
    Random random{seed};
    for (int feature = 0; feature < 5000; ++feature) {
        const bool pit = feature < 900;
        if (pit && surface != Surface::cratered_dust) continue;
        const float radius =
            std::min((pit ? 3.0f : 1.1f) / std::pow(random.between(0.001f, 1.0f), pit ? 0.5f : 0.28f), 40.0f);
        const float height = radius * (pit ? -random.between(0.03f, 0.2f) : random.between(0.15f, 0.6f));
        dab(vec2{random.in_square() * double{cells}}, radius, [&](int x, int y, float r) {
            heights(x, y) += height * square(1.0f - r * r) * (pit ? 1.0f - 2.2f * r * r : 1.0f);
        });
    }
    const Image<float> grain = mottle(seed.with("grain"), 8, 1.1f);
    return Image<vec3>::from(heights.size(), [&](int x, int y) {
        return vec3{heights.clamped(x + 1, y) - heights.clamped(x - 1, y),
                    heights.clamped(x, y + 1) - heights.clamped(x, y - 1), 0.3f * grain(x, y)} *
                   0.6f +
               1.0f;
    });
}

}  // namespace

Image<vec4> paint_ground_detail(Surface surface, Seed seed) {
    const Image<vec3> fine = surface == Surface::grass ? grass(seed) : regolith(seed, surface);
    const Image<float> coarse = mottle(seed.with("mottle"), 16, 1.0f);
    Image<vec4> map = Image<vec4>::from(fine.size(), [&](int x, int y) {
        return vec4{fine(x, y), 1.0f + 0.4f * coarse(x, y)};
    });
    dvec4 sum{0.0};
    for (const vec4& cell : map.values()) sum += cell;
    for (vec4& cell : map.values()) cell *= vec4{0.5 * cells * cells / sum};
    return map;
}

}  // namespace eyepoint
