#include "texture/tree_parts.h"

#include "texture/painting.h"

namespace eyepoint {
namespace {

vec2 turned(vec2 direction, float angle) {
    return direction * std::cos(angle) + vec2{direction.y, -direction.x} * std::sin(angle);
}

// A stalk with twigs to each side, which fork once more, and leaves along them all. It is one unit long.
class SprayPainter {
public:
    explicit SprayPainter(const Species& species)
        : canvas{tree_map_cells, {-0.5f * species.spray_width, 0.0f}, {species.spray_width, 1.0f}},
          species_{species},
          random_{species.seed.with("spray")} {
        const float fork = glm::radians(species.twig_angle_deg);
        twigs_.push_back({{0.0f, 0.1f}, {0.0f, 1.0f - 1.2f * species.leaf_length}});
        canvas.rod({0.0f, 0.0f}, twigs_[0].to, {0.007f, 0.002f}, twig_colour());
        for (int i = 0; i < species.twigs; ++i) {
            const float t = 0.08f + 0.78f * (static_cast<float>(i) + random_.between(0.0f, 0.8f)) /
                                        static_cast<float>(species.twigs);
            const vec2 direction =
                turned({0.0f, 1.0f}, (i % 2 == 0 ? fork : -fork) * random_.between(0.8f, 1.2f));
            const Twig twig = add_twig({0.0f, t}, direction, 1.0f, 0.0035f);
            const float length = glm::distance(twig.from, twig.to);
            for (int k = 1; k <= floor_to_int(length * static_cast<float>(species.twigs) * 0.8f); ++k) {
                const float out = static_cast<float>(k) / (0.8f * static_cast<float>(species.twigs) + 2.0f);
                add_twig(twig.from + direction * out,
                         turned(direction, k % 2 == 0 ? 0.8f * fork : -0.8f * fork),
                         0.45f * (length - out) + 0.02f, 0.002f);
            }
        }
        for (int leaf = 0; leaf < species.leaves; ++leaf)
            add_leaf(static_cast<float>(leaf) / static_cast<float>(species.leaves));
    }

    Canvas canvas;

private:
    struct Twig {
        vec2 from;
        vec2 to;
    };

    [[nodiscard]] vec3 twig_colour() const {
        return glm::min(species_.bark_colour, vec3{0.09f, 0.065f, 0.04f});
    }

    // It stops short of the ellipse that must hold its leaves.
    Twig add_twig(vec2 from, vec2 direction, float longest, float radius) {
        const vec2 room =
            glm::max(0.5f * vec2{species_.spray_width, 1.0f} - 0.9f * species_.leaf_length, 0.01f);
        float length = 0.0f;
        while (length < longest &&
               glm::length((from + direction * (length + 0.01f) - vec2{0.0f, 0.5f}) / room) < 1.0f)
            length += 0.01f;
        const Twig twig{from, from + direction * length * random_.between(0.7f, 1.0f)};
        if (length == 0.0f) return twig;
        canvas.rod(twig.from, twig.to, {radius, 0.0012f}, twig_colour());
        return twigs_.emplace_back(twig);
    }

    [[nodiscard]] const Twig& twig_by_length() {
        for (;;)
            if (const Twig& twig =
                    twigs_[static_cast<std::size_t>(random_.below(static_cast<int>(twigs_.size())))];
                random_.chance(0.02 + 2.0 * glm::distance(twig.from, twig.to)))
                return twig;
    }

    // Later leaves lie on top, and are brighter. Each is folded along its rib, so that one half catches more
    // light.
    void add_leaf(float height) {
        const Twig& twig = twig_by_length();
        const float t = std::sqrt(random_.between(0.0f, 1.0f));
        const float side = random_.chance(0.5) ? 1.0f : -1.0f;
        const vec2 along = turned(glm::normalize(twig.to - twig.from + vec2{0.0f, 1e-6f}),
                                  side * random_.between(0.15f, 1.35f));
        const float length = species_.leaf_length * random_.between(0.65f, 1.1f);
        const vec2 root = glm::mix(twig.from, twig.to, t) + along * 0.15f * species_.leaf_width * length;
        const float half_width = 0.5f * species_.leaf_width * length * random_.between(0.55f, 1.0f);
        const float youth = saturate(t * t * t + random_.between(-0.4f, 0.3f));
        const vec3 colour = glm::mix(species_.leaf_colour, species_.young_colour, youth) *
                            (0.55f + 0.6f * height) * random_.between(0.75f, 1.3f);
        const vec2 tip = root + along * length;
        canvas.paint(glm::min(root, tip) - half_width, glm::max(root, tip) + half_width, [&](vec2 point) {
            const float up = glm::dot(point - root, along) / length;
            const float off_rib = glm::dot(point - root, vec2{along.y, -along.x});
            if (up <= 0.0f || up >= 1.0f) return vec4{0.0f};
            const float width = half_width * 2.6f * std::sqrt(up) * (1.0f - up);
            return vec4{colour * (off_rib * side > 0.0f ? 1.12f : 0.88f) * (0.85f + 0.3f * up), 1.0f} *
                   canvas.band_coverage(width, std::abs(off_rib));
        });
    }

    const Species& species_;
    Random random_;
    std::vector<Twig> twigs_;
};

// Furrows are the creases of a noise that is stretched along the wood, and bands the peaks of one stretched
// round it.
Image<vec4> paint_bark(const Species& species) {
    const Image<float> noise = mottle(species.seed.with("bark"), tree_map_cells, 16, 0.55f);
    const Image<float> patches = mottle(species.seed.with("patches"), tree_map_cells, 32, 0.8f);
    return blend_tile_edges(
        Image<vec4>::from(
            tree_map_cells,
            [&](int x, int y) {
                const vec2 at{x, y};
                const float ridge = std::abs(noise.smooth({at.x + 1.5f * patches(x, y), 0.16f * at.y}));
                const float band =
                    noise.smooth({0.3f * at.x, std::abs(std::fmod(2.0f * at.y, 1000.0f) - 500.0f)}) +
                    0.3f * patches(x, y);
                const float shade =
                    (1.0f + 0.15f * patches(x, y)) *
                    glm::mix(1.0f, 0.3f + 1.05f * ease(0.0f, 0.45f, ridge), species.bark_furrows) *
                    (1.0f - 0.93f * species.bark_bands * ease(0.5f, 0.75f, band));
                return vec4{species.bark_colour * shade, 1.0f};
            }),
        5);
}

}  // namespace

TreeParts paint_tree_parts(const Species& species) {
    return {translucent_cell_map(SprayPainter{species}.canvas.picture, 1.15f),
            translucent_cell_map(paint_bark(species))};
}

}  // namespace eyepoint
