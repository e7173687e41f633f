#include "scene/tree_figure.h"

namespace eyepoint {
namespace {

constexpr vec3 up{0.0f, 0.0f, 1.0f};

struct Fin {
    vec3 along;
    float side;
    int pattern;
};

class Fins {
public:
    explicit Fins(const TreeFigure& figure)
        : figure_{figure},
          tree_{figure.tree},
          pattern_{figure.pattern},
          to_eye_{glm::normalize(1e-6f - tree_.position_m - up * pattern_.crown_level * tree_.height_m)} {}

    void add_all() const {
        const float kept = opacity_of_level(2.0f - tree_.detail);
        if (tree_.detail > 0.0f) add_six(kept * opacity_of_level(tree_.detail));
        const vec2 level =
            glm::length(vec2{to_eye_}) > 1e-4f ? glm::normalize(vec2{to_eye_}) : vec2{1.0f, 0.0f};
        if (tree_.detail < 1.0f)
            add_upright(tree_.pattern, {-level.y, level.x, 0.0f}, -1.0f, 1.0f,
                        opacity_of_level(1.0f - tree_.detail));
        add_top(kept);
    }

private:
    // Three planes cross at the trunk. Their six halves never cut one another, so they can be put in order.
    // Each plane shows another pattern of the species, or the tree would be its own mirror image.
    void add_six(float opacity) const {
        std::array<Fin, 6> fins{};
        for (int i = 0; auto& [along, side, pattern] : fins) {
            const int plane = i / 2;
            pattern = tree_.pattern - tree_.pattern % patterns_per_species +
                      (tree_.pattern + plane) % patterns_per_species;
            const float turn = tree_.turn_rad + two_pi_f / 3.0f * static_cast<float>(plane);
            side = i++ % 2 == 0 ? 1.0f : -1.0f;
            along = {std::cos(turn), std::sin(turn), 0.0f};
        }
        std::ranges::sort(fins, {}, [&](const Fin& fin) { return fin.side * glm::dot(fin.along, to_eye_); });
        for (const auto& [along, side, pattern] : fins) add_upright(pattern, along, 0.0f, side, opacity);
    }

    // From `first` to `last` across the side map, where -1 and 1 are its edges.
    void add_upright(int pattern, vec3 along, float first, float last, float opacity) const {
        const float sine = figure_.fading_sine(std::abs(glm::dot(glm::cross(along, up), to_eye_)));
        if (sine <= figure_.fade.gone_sine) return;
        const TreePattern& cut = figure_.flora.pattern(pattern);
        const float low = tree_.shown[0];
        const float high = tree_.shown[1];
        for (const vec2 corner : {vec2{first, low}, vec2{last, low}, vec2{last, high}, vec2{first, high}}) {
            const float across = corner.x * glm::mix(cut.foot_outline, cut.top_outline, corner.y);
            figure_.add_corner(along * across * pattern_.half_width + up * corner.y,
                               {0.5f + 0.5f * across, corner.y}, Flora::side_map(pattern),
                               crown_light(along * corner.x), opacity, sine);
        }
    }

    // It waits until the upright faces are about to fade; seen from lower down, it is a smear.
    void add_top(float opacity) const {
        const float sine = to_eye_.z - 0.28f;
        if (sine <= std::max(figure_.fade.gone_sine, 0.0f)) return;
        const vec3 u{std::cos(tree_.turn_rad), std::sin(tree_.turn_rad), 0.0f};
        for (const vec2 corner : square_corners) {
            const vec3 outward = u * corner.x + glm::cross(up, u) * corner.y;
            figure_.add_corner(outward * pattern_.half_width + up * pattern_.crown_level,
                               0.5f + 0.5f * corner, Flora::top_map(tree_.pattern), crown_light(outward),
                               opacity, sine);
        }
    }

    // A flat face is lit as the round crown that it stands for, whose middle faces the eye.
    [[nodiscard]] vec3 crown_light(vec3 outward) const {
        return figure_.light(
            glm::dot(0.75f * outward + 0.5f * to_eye_ + 0.3f * up, figure_.list.light.sun_direction));
    }

    const TreeFigure& figure_;
    const DrawnTree& tree_;
    const TreePattern& pattern_;
    vec3 to_eye_;
};

}  // namespace

void add_fins(const TreeFigure& figure) { Fins{figure}.add_all(); }

}  // namespace eyepoint
