#include "scene/plants/plant_maps.h"

#include "core/parallel.h"
#include "texture/painting.h"

namespace eyepoint {
namespace {

constexpr vec3 straw{0.23f, 0.2f, 0.085f};

vec2 pointing(float from_up_rad) { return {std::sin(from_up_rad), std::cos(from_up_rad)}; }

// A parabola that sets out toward `guide`.
struct Sweep {
    vec2 from;
    vec2 guide;
    vec2 to;

    [[nodiscard]] vec2 at(float t) const {
        return glm::mix(glm::mix(from, guide, t), glm::mix(guide, to, t), t);
    }
};

class PlantPainter {
public:
    explicit PlantPainter(PlantMap map) : random_{Seed{}.with("plants").with(static_cast<int>(map))} {}

    [[nodiscard]] Image<vec4> painted(PlantMap map) && {
        switch (map) {
            case PlantMap::tuft: tuft(0.1f, 0.03); break;
            case PlantMap::arching_tuft: tuft(0.2f, 0.05); break;
            case PlantMap::dry_tuft: tuft(0.14f, 0.22); break;
            case PlantMap::seed_heads: seed_heads(); break;
            case PlantMap::daisies: flowers(5, 12, 0.052f, {0.62f, 0.62f, 0.58f}, {0.6f, 0.4f, 0.02f}); break;
            case PlantMap::buttercups:
                flowers(9, 5, 0.032f, {0.66f, 0.5f, 0.015f}, {0.5f, 0.36f, 0.01f});
                break;
            case PlantMap::clover:
                flowers(5, 16, 0.036f, {0.36f, 0.13f, 0.34f}, {0.25f, 0.07f, 0.22f});
                break;
            case PlantMap::frond: frond(); break;
            case PlantMap::bramble:
                spray(9, 3, 0.19f, 0.34f, {0.05f, 0.105f, 0.028f}, {0.1f, 0.04f, 0.03f});
                break;
            case PlantMap::bilberry: bilberry(); break;
            case PlantMap::spruce_spray: spruce_spray(); break;
            case PlantMap::leafy_spray:
                spray(13, 1, 0.22f, 0.3f, {0.1f, 0.18f, 0.035f}, {0.07f, 0.05f, 0.03f});
                break;
            case PlantMap::dead_leaves: dead_leaves(); break;
            case PlantMap::dead_needles: dead_needles(); break;
            case PlantMap::bark: bark(); break;
            case PlantMap::broken_wood: broken_wood(); break;
            case PlantMap::shade: shade(); break;
        }
        return std::move(canvas_.picture);
    }

private:
    float any(float low, float high) { return random_.between(low, high); }
    vec3 varied(vec3 colour, float by) {
        const float yellower = any(-by, by);
        return colour * vec3{1.0f + yellower, 1.0f, 1.0f - 0.3f * yellower} * any(1.0f - by, 1.0f + by);
    }
    vec2 in_disc(float radius) {
        const float out = radius * std::sqrt(any(0.0f, 1.0f));
        return out * pointing(any(0.0f, two_pi_f));
    }

    void line(vec2 from, vec2 to, vec2 half_widths, vec3 colour) {
        const vec2 run = to - from;
        const float margin = std::max(half_widths[0], half_widths[1]);
        canvas_.paint(glm::min(from, to) - margin, glm::max(from, to) + margin, [&](vec2 at) {
            const float t = nearest_share(run, at - from);
            return vec4{colour, 1.0f} * canvas_.band_coverage(glm::mix(half_widths[0], half_widths[1], t),
                                                              glm::distance(at, from + t * run));
        });
    }

    // It narrows to `tip` of its width, and is darker at its foot by `foot`.
    void stalk(const Sweep& sweep, float half_width, float tip, vec3 colour, float foot = 1.0f) {
        constexpr float step = 0.125f;
        for (int part = 0; part < 8; ++part) {
            const vec2 t = step * vec2{part, part + 1};
            line(sweep.at(t[0]), sweep.at(t[1]), half_width * (1.0f - (1.0f - tip) * t * t),
                 colour * glm::mix(foot, 1.0f, t[1]));
        }
    }

    // Widest below its middle, and folded along its rib. `width` is half of it, as a share of its length.
    void leaf(vec2 base, vec2 run, float width, vec3 colour, float teeth = 0.0f) {
        const float length = glm::length(run);
        const vec2 along = run / length;
        const float margin = width * length;
        canvas_.paint(glm::min(base, base + run) - margin, glm::max(base, base + run) + margin, [&](vec2 at) {
            const float t = glm::dot(at - base, along) / length;
            if (t <= 0.0f || t >= 1.0f) return vec4{0.0f};
            const float aside = glm::dot(at - base, vec2{along.y, -along.x});
            const float outline = 2.6f * std::sqrt(t) * (1.0f - t) * (1.0f - teeth * glm::fract(-9.0f * t));
            return vec4{colour * (aside > 0.0f ? 1.12f : 0.88f), 1.0f} *
                   canvas_.band_coverage(margin * outline, std::abs(aside));
        });
    }

    // For a card about twice as wide as it is high. Its foot is ragged, so that no straight edge shows.
    void tuft(float splay, double dry_share) {
        constexpr int blades = 84;
        for (int blade = 0; blade < blades; ++blade) {
            const float aside = any(-1.0f, 1.0f);
            const vec2 root{0.5f + 0.34f * aside, any(0.02f, 0.2f)};
            const float height = (0.98f - root.y) * any(0.4f, 1.0f) * (1.0f - 0.35f * aside * aside);
            const float lean = 0.1f * aside + any(-splay, splay);
            const vec2 tip{std::clamp(root.x + lean, 0.02f, 0.98f), root.y + height};
            const vec3 colour = varied(random_.chance(dry_share) ? straw : painted_grass, 0.2f);
            const float in_front = static_cast<float>(blade) / blades;
            stalk({root, root + vec2{0.2f * lean, 0.75f * height}, tip}, any(0.005f, 0.009f), 0.15f,
                  colour * (1.0f + 0.55f * in_front), 0.5f);
        }
    }

    Sweep stem(float lowest) {
        const vec2 root{any(0.4f, 0.6f), 0.0f};
        const vec2 tip{any(0.12f, 0.88f), any(lowest, 0.92f)};
        const Sweep sweep{root, {glm::mix(root.x, tip.x, 0.35f), 0.65f * tip.y}, tip};
        return sweep;
    }

    void seed_heads() {
        for (int head = 0; head < 8; ++head) {
            const Sweep sweep = stem(0.6f);
            const vec3 colour = varied(1.15f * straw, 0.15f);
            stalk(sweep, 0.0045f, 0.6f, glm::mix(painted_grass, colour, 0.55f), 0.6f);
            for (int seed = 0; seed < 18; ++seed) {
                const float t = any(0.76f, 1.0f);
                const vec2 run = glm::normalize(sweep.to - sweep.guide) + in_disc(0.6f);
                leaf(sweep.at(t), 0.04f * run, 0.16f, varied(colour, 0.15f));
            }
        }
    }

    void flowers(int count, int petals, float radius, vec3 petal, vec3 heart) {
        for (int flower = 0; flower < count; ++flower) {
            const Sweep sweep = stem(0.55f);
            stalk(sweep, 0.005f, 0.7f, painted_grass, 0.6f);
            for (const float t : {0.25f, 0.45f})
                leaf(sweep.at(t), 0.12f * pointing(any(-1.2f, 1.2f)), 0.13f, varied(painted_grass, 0.15f));
            const vec2 foreshortened = radius * vec2{1.0f, any(0.55f, 0.9f)};
            const float tilt_rad = any(0.0f, 1.0f);
            for (int i = 0; i < petals; ++i) {
                const vec2 run = foreshortened * pointing(tilt_rad + two_pi_f * static_cast<float>(i) /
                                                                         static_cast<float>(petals));
                leaf(sweep.to + run, -run, 2.4f / static_cast<float>(petals), petal * any(0.85f, 1.0f));
            }
            line(sweep.to, sweep.to, vec2{0.27f * radius}, heart);
        }
    }

    // For a strip about three times as long as it is wide.
    void frond() {
        constexpr vec3 green{0.075f, 0.16f, 0.035f};
        constexpr int pairs = 19;
        for (int pair = 0; pair < pairs; ++pair) {
            const float t = static_cast<float>(pair) / pairs;
            const float reach = 0.47f * std::min(0.55f + 2.2f * t, 1.0f) * (1.0f - t * t) + 0.02f;
            for (const float side : {-1.0f, 1.0f})
                leaf({0.5f, 0.14f + 0.83f * t * (1.15f - 0.15f * t) + 0.008f * side},
                     {side * reach * any(0.9f, 1.0f), 0.1f * reach + 0.01f}, 0.022f / (reach + 0.08f),
                     varied(green, 0.1f) * (0.85f + 0.4f * t), 0.55f);
        }
        line({0.5f, 0.0f}, {0.5f, 0.98f}, {0.014f, 0.005f}, {0.11f, 0.14f, 0.04f});
    }

    void spray(int stalks, int leaflets, float length, float width, vec3 green, vec3 wood) {
        const Sweep sweep{{0.5f, 0.0f}, {0.42f, 0.4f}, {0.52f, 0.76f}};
        stalk(sweep, 0.009f, 0.4f, wood);
        for (int i = 1; i <= stalks; ++i) {
            const float t = 0.15f + 0.85f * static_cast<float>(i) / static_cast<float>(stalks);
            const float out_rad = i == stalks ? 0.0f : (i % 2 == 0 ? 1.0f : -1.0f) * any(0.7f, 1.4f);
            const vec2 base = sweep.at(t) + (i == stalks ? 0.0f : any(0.04f, 0.22f)) * pointing(out_rad);
            line(sweep.at(t), base, vec2{0.004f}, wood);
            for (int leaflet = 0; leaflet < leaflets; ++leaflet) {
                const int from_middle = leaflet - leaflets / 2;
                const float fan_rad = 1.1f * static_cast<float>(from_middle);
                const vec2 run = length * any(0.8f, 1.05f) * pointing(out_rad + fan_rad);
                leaf(base, run, width, varied(green, 0.25f), 0.14f);
            }
        }
    }

    void bilberry() {
        for (int twig = 0; twig < 13; ++twig) {
            const Sweep sweep = stem(0.4f);
            stalk(sweep, 0.004f, 0.6f, {0.05f, 0.07f, 0.025f});
            for (int i = 0; i < 13; ++i) {
                const float t = any(0.3f, 1.0f);
                const vec2 run = 0.075f * pointing(any(-1.9f, 1.9f));
                leaf(sweep.at(t), run, 0.33f, varied({0.075f, 0.145f, 0.032f}, 0.25f) * (0.4f + 0.8f * t));
            }
        }
    }

    void spruce_spray() {
        const auto shoot = [&](vec2 from, vec2 run) {
            line(from, from + run, {0.012f, 0.008f}, {0.03f, 0.05f, 0.02f});
            const int needles = static_cast<int>(190.0f * glm::length(run));
            for (int needle = 0; needle < needles; ++needle) {
                const float t = any(0.0f, 1.0f);
                const vec2 tip = 0.025f * glm::normalize(run) + in_disc(0.04f);
                line(from + t * run, from + t * run + tip, {0.005f, 0.003f},
                     varied(glm::mix(vec3{0.03f, 0.07f, 0.028f}, vec3{0.075f, 0.14f, 0.04f}, t * t), 0.15f));
            }
        };
        for (int pair = 0; pair < 6; ++pair)
            for (const float side : {-1.0f, 1.0f}) {
                const float up = 0.15f + 0.125f * static_cast<float>(pair);
                shoot({0.5f, up}, (0.58f - 0.52f * up) * pointing(side * any(0.8f, 1.0f)));
            }
        shoot({0.5f, 0.0f}, {0.0f, 0.93f});
    }

    void dead_leaves() {
        for (int i = 0; i < 170; ++i) {
            const vec2 at = 0.5f + in_disc(0.41f) * any(0.6f, 1.0f);
            const vec2 run = pointing(any(0.0f, two_pi_f));
            const vec3 colour =
                glm::mix(vec3{0.06f, 0.038f, 0.018f}, vec3{0.21f, 0.125f, 0.045f}, square(any(0.0f, 1.0f)));
            leaf(at, any(0.05f, 0.085f) * run, 0.32f, colour, 0.15f);
        }
    }

    // With twigs and cones.
    void dead_needles() {
        for (int i = 0; i < 1500; ++i) {
            const vec2 at = 0.5f + in_disc(0.46f) * any(0.5f, 1.0f);
            const vec2 run = in_disc(0.035f);
            line(at, at + run, vec2{0.0018f}, varied({0.125f, 0.08f, 0.038f}, 0.3f));
        }
        for (int i = 0; i < 12; ++i) {
            const vec2 at = 0.5f + in_disc(0.3f);
            const vec2 run = pointing(any(0.0f, two_pi_f));
            if (i < 8)
                stalk({at, at + 0.07f * run + in_disc(0.03f), at + 0.16f * run}, 0.004f, 0.5f,
                      {0.11f, 0.095f, 0.07f});
            else
                leaf(at, 0.08f * run, 0.2f, {0.12f, 0.065f, 0.03f}, 0.3f);
        }
    }

    void bark() {
        const ivec2 size = canvas_.picture.size();
        const Image<float> furrows = mottle(Seed{1}, size, 8, 0.6f);
        const Image<float> patches = mottle(Seed{2}, size, 64, 0.65f);
        const Image<float> grain = mottle(Seed{3}, size, 4, 0.9f);
        canvas_.picture = Image<vec4>::from(size, [&](int x, int y) {
            const float ridge = ease(0.0f, 0.5f, std::abs(furrows.smooth(vec2{x, y} * vec2{1.0f, 0.16f})));
            const vec3 wood = glm::mix(vec3{0.025f, 0.018f, 0.012f}, vec3{0.14f, 0.108f, 0.075f}, ridge);
            const float from_top = std::abs(static_cast<float>(x) / plant_map_cells - 0.5f);
            const float mossy = ease(0.17f, 0.1f, from_top + 0.17f * patches(x, y) + 0.03f * grain(x, y));
            return vec4{glm::mix(wood, vec3{0.075f, 0.125f, 0.02f}, mossy) * (1.0f + 0.25f * grain(x, y)),
                        1.0f};
        });
    }

    void broken_wood() {
        const Image<float> stains = mottle(Seed{4}, canvas_.picture.size(), 32, 0.75f);
        canvas_.picture = Image<vec4>::from(stains.size(), [&](int x, int y) {
            const float out = glm::length(vec2{x, y} / (0.5f * plant_map_cells) - 1.0f);
            const float rings = std::sin(48.0f * out + 1.5f * stains(x, y));
            const vec3 wood = vec3{0.2f, 0.14f, 0.075f} * (1.0f + 0.15f * rings + 0.25f * stains(x, y));
            return vec4{
                wood * (0.45f + 0.55f * ease(0.0f, 0.4f, out)) * (0.25f + 0.75f * ease(0.92f, 0.84f, out)),
                1.0f};
        });
    }

    void shade() {
        canvas_.paint(vec2{0.0f}, vec2{1.0f}, [](vec2 at) {
            return vec4{0.0f, 0.0f, 0.0f, 0.72f * ease(0.62f, 0.0f, glm::length(at - 0.5f))};
        });
    }

    Random random_;
    Canvas canvas_{ivec2{plant_map_cells}, vec2{0.0f}, vec2{1.0f}};
};

}  // namespace

std::span<const CellMap> plant_maps() {
    static const std::vector<CellMap> maps = [] {
        std::vector<CellMap> made(plant_map_count);
        for_each_index(made.size(), [&](std::size_t i) {
            const auto map = static_cast<PlantMap>(i);
            made[i] = translucent_cell_map(PlantPainter{map}.painted(map));
        });
        return made;
    }();
    return maps;
}

}  // namespace eyepoint
