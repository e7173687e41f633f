#include "texture/ground_maps.h"

#include "core/lazy.h"
#include "core/place.h"
#include "texture/painting.h"
#include "texture/regolith_map.h"

namespace eyepoint {
namespace {

constexpr int cells = ground_detail_cells;

Image<float> mottle(Seed seed, int largest_cells, float gain) {
    return mottle(seed, ivec2{cells}, largest_cells, gain);
}

// Calls paint(x, y, r), where r runs from 0 at the centre to 1.
template <class Paint>
void dab(vec2 centre, float radius, const Paint& paint) {
    for_each_within(ivec2{cells}, centre - radius, centre + radius, [&](int x, int y) {
        if (const float r = glm::distance(vec2{x, y}, centre) / radius; r < 1.0f) paint(x, y, r);
    });
}

// Blades spring from tufts, with dark hollows between them.
Image<vec2> grass(Seed seed) {
    Image<vec2> picture{ivec2{cells}, vec2{0.42f, 1.1f}};
    Random random{seed};
    for (int tuft = 0; tuft < 5200; ++tuft) {
        const vec2 centre{random.in_square() * (cells + 20.0) - 10.0};
        const vec2 look{random.between(0.75f, 1.25f),
                        random.chance(0.07) ? 1.7f : random.between(0.7f, 1.15f)};
        const int longest = 5 + random.below(10);
        for (int blade = 0; blade < 13; ++blade) {
            const vec2 along{toward(random.between(0.0, 360.0))};
            const vec2 root = centre + 3.0f * vec2{random.on_sphere()};
            const vec2 own =
                (random.chance(0.05) ? vec2{1.4f, 2.0f} : look) * vec2{random.between(0.7f, 1.3f), 1.0f};
            const int length = 3 + random.below(longest);
            for (int step = 0; step < length; ++step) {
                const float t = static_cast<float>(step) / static_cast<float>(length);
                dab(root + along * static_cast<float>(step), 0.75f, [&](int x, int y, float) {
                    picture(x, y) = own * vec2{0.6f + 0.75f * t, 1.0f};
                });
            }
        }
    }
    for (int flower = 0; flower < 160; ++flower)
        dab(vec2{random.in_square() * double{cells}}, 1.6f,
            [&](int x, int y, float) { picture(x, y) = vec2{3.0f}; });
    return picture;
}

// Stones of every size, each in its own small shadow.
Image<float> dirt(Seed seed) {
    Image<float> picture = mottle(seed, 16, 0.95f);
    for (float& value : picture.values()) value = 1.0f + 0.3f * value;
    Random random{seed.with("stones")};
    for (int stone = 0; stone < 4500; ++stone) {
        const vec2 centre{random.in_square() * double{cells}};
        const float radius = 1.0f / std::pow(random.between(0.004f, 1.0f), 0.33f);
        const float brightness = random.between(0.8f, 1.7f);
        dab(centre, 1.5f * radius, [&](int x, int y, float r) {
            picture(x, y) = r < 0.67f ? brightness * (1.0f - 0.6f * r * r) : picture(x, y) * r * r;
        });
    }
    return picture;
}

// Blocks of two sizes, each a facet of its own brightness, with cracks between (Worley's cells).
Image<float> rock(Seed seed) {
    const Image<float> grain = mottle(seed.with("grain"), 16, 0.9f);
    const Image<float> warp = mottle(seed.with("warp"), 32, 0.55f);
    Image<float> picture =
        Image<float>::from(grain.size(), [&](int x, int y) { return 1.0f + 0.22f * grain(x, y); });
    for (const int blocks : {9, 26}) {
        Random random{seed.with(blocks)};
        const Image<vec3> seeds = Image<vec3>::from(ivec2{blocks + 3}, [&](int x, int y) {
            return vec3{dvec2{x, y} + random.in_square(), random.between(0.78f, 1.22f)};
        });
        for_each_within(picture.size(), vec2{0.0f}, vec2{cells}, [&](int x, int y) {
            const vec2 at = (vec2{x, y} + 9.0f * vec2{warp(x, y), warp(y, x)}) * static_cast<float>(blocks) /
                                float{cells} +
                            1.5f;
            vec2 nearest{9.0f};
            float brightness = 1.0f;
            for (int i = 0; i < 9; ++i) {
                const vec3 block =
                    seeds.clamped(static_cast<int>(at.x) + i % 3 - 1, static_cast<int>(at.y) + i / 3 - 1);
                const float distance = glm::distance(at, vec2{block});
                if (distance < nearest[0]) brightness = block.z;
                nearest = {std::min(nearest[0], distance), std::clamp(distance, nearest[0], nearest[1])};
            }
            const float crack =
                ease(0.08f, 0.0f, nearest[1] - nearest[0]) * saturate(0.5f + warp(cells - 1 - x, y));
            picture(x, y) *= brightness * (1.0f - 0.7f * crack);
        });
    }
    return picture;
}

Image<vec4> land(Seed seed) {
    const Image<vec2> blades = grass(seed);
    const Image<float> soil = dirt(seed.with("dirt"));
    const Image<float> stone = rock(seed.with("rock"));
    return Image<vec4>::from(blades.size(), [&](int x, int y) {
        return vec4{blades(x, y), soil(x, y), stone(x, y)};
    });
}

}  // namespace

Image<vec4> paint_ground_detail(Surface surface, Seed seed) {
    Image<vec4> map = surface == Surface::land ? land(seed) : paint_regolith(surface, seed);
    dvec4 sum{0.0};
    for (const vec4& cell : map.values()) sum += cell;
    for (vec4& cell : map.values()) cell *= vec4{0.5 * cells * cells / sum};
    return map;
}

const std::shared_ptr<const CellMap>& ground_detail(Surface surface) {
    static std::array<Lazy<std::shared_ptr<const CellMap>>, 3> maps;
    return maps.at(static_cast<std::size_t>(surface)).get([&] {
        return std::make_shared<const CellMap>(plain_cell_map(paint_ground_detail(surface, Seed{})));
    });
}

}  // namespace eyepoint
