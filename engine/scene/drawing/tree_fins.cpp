#include "scene/drawing/tree_figure.h"

namespace eyepoint {
namespace {

constexpr vec3 up{0.0f, 0.0f, 1.0f};

struct Fin {
    vec3 along;
    float side;
    int pattern;
};

struct Upright {
    int pattern;
    const TreeOutline& outline;
    vec3 along;
    vec2 across;
    float opacity;
    float sine;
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
        const ivec2 bands{
            std::min(static_cast<int>(tree_.shown[0] * TreeOutline::bands), TreeOutline::bands - 1),
            ceil_to_int(tree_.shown[1] * TreeOutline::bands)};
        const Upright face{pattern, figure_.flora.pattern(pattern).outline, along, {first, last}, opacity,
                           sine};
        const ivec2 cuts = glm::clamp(bands_at_shade_edge(face), bands[0], std::max(bands[0], bands[1]));
        for (const ivec2 part : {ivec2{bands[0], cuts[0]}, cuts, ivec2{cuts[1], bands[1]}})
            if (part[0] < part[1]) add_bands(face, part);
    }

    // Light is worked out only at corners, so a face needs some on each side of the top of its shade.
    [[nodiscard]] ivec2 bands_at_shade_edge(const Upright& face) const {
        const ShadeLine* const line = figure_.shade_line;
        const float softness = figure_.shade_softness();
        if (line == nullptr || tree_.size_px < TreeFigure::small_px) return ivec2{0};
        const vec3 middle = 0.25f * (face.across[0] + face.across[1]) * pattern_.half_width * face.along;
        const vec2 foot = line->place_of(figure_.sunward_offset_m(middle));
        const float rise = line->place_of(figure_.sunward_offset_m(middle + up)).y - foot.y;
        const ShadeBand band = line->band(std::clamp(floor_to_int(foot.x + 0.5f), 0, ShadeLine::columns - 1));
        if (band.darkness < 0.2f || rise < 0.1f) return ivec2{0};
        const vec2 heights = (band.top - foot.y + vec2{-0.5f, 0.5f} * softness) / rise;
        return {floor_to_int(heights[0] * TreeOutline::bands), ceil_to_int(heights[1] * TreeOutline::bands)};
    }

    // Where a cut saves more clear pixels than its own edges cost, if anywhere.
    [[nodiscard]] std::optional<int> best_cut(const Upright& face, ivec2 bands) const {
        constexpr float least_cut_px = 40.0f;
        const float band_px = height_px_ / TreeOutline::bands;
        if (band_px * static_cast<float>(bands[1] - bands[0]) < least_cut_px) return std::nullopt;
        const auto cost = [&](int first, int end) {
            constexpr float wasted_at_each_end_px = 7.0f;
            constexpr float face_px = 150.0f;
            const float width_px = 0.5f * (face.across[1] - face.across[0]) *
                                   face.outline.around(first, end).mean_width() * half_width_px_;
            return width_px * (band_px * static_cast<float>(end - first) + wasted_at_each_end_px) + face_px;
        };
        std::optional<int> best;
        float least = cost(bands[0], bands[1]);
        for (int cut = bands[0] + 1; cut < bands[1]; ++cut)
            if (const float both = cost(bands[0], cut) + cost(cut, bands[1]); both < least) {
                least = both;
                best = cut;
            }
        return best;
    }

    [[gnu::flatten, gnu::noinline]] void add_bands(const Upright& face, ivec2 bands) const {
        if (const std::optional<int> cut = best_cut(face, bands)) {
            add_bands(face, {bands[0], *cut});
            return add_bands(face, {*cut, bands[1]});
        }
        const TreeOutline::Trapezoid& trapezoid = face.outline.around(bands[0], bands[1]);
        const vec2 ends = vec2{bands} / float{TreeOutline::bands};
        const float blur = std::min(0.5f / half_width_px_, 0.15f);  // a coarse level spreads past the outline
        for (const vec2 corner : square_corners) {
            const float height = std::clamp(tree_.shown[corner.y < 0.0f ? 0 : 1], ends[0], ends[1]);
            const vec2 sides =
                glm::mix(trapezoid.foot, trapezoid.top, (height - ends[0]) / (ends[1] - ends[0]));
            const float side = face.across[corner.x < 0.0f ? 0 : 1];
            const float across = side * (std::abs(sides[side < 0.0f ? 0 : 1]) + blur);
            // A crown narrows toward its top, where a step across it is the more of a turn.
            const vec3 point = face.along * across * pattern_.half_width + up * height;
            figure_.add_corner(point, {0.5f + 0.5f * across, height}, Flora::side_map(face.pattern),
                               crown_light(face.along * across / (1.1f - 0.75f * height), point),
                               face.opacity, face.sine);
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
                               0.5f + 0.5f * corner, Flora::top_map(tree_.pattern),
                               crown_light(outward, 0.4f * outward * pattern_.half_width +
                                                        up * glm::mix(pattern_.crown_level, 1.0f, 0.5f)),
                               opacity, sine);
        }
    }

    // A flat face is lit as the round crown that it stands for, whose middle faces the eye.
    [[nodiscard]] vec3 crown_light(vec3 outward, vec3 point) const {
        return figure_.light(
            glm::dot(0.75f * outward + 0.5f * to_eye_ + 0.3f * up, figure_.list.light.sun_direction),
            figure_.sunlight_at(point));
    }

    const TreeFigure& figure_;
    const DrawnTree& tree_;
    const TreePattern& pattern_;
    vec3 to_eye_;
    float height_px_ =
        static_cast<float>(figure_.list.view.detail_focal_px()) * tree_.height_m / (tree_.distance_m + 1.0f);
    float half_width_px_ = height_px_ * tree_.half_width;
};

}  // namespace

[[gnu::flatten]] void add_fins(const TreeFigure& figure) { Fins{figure}.add_all(); }

}  // namespace eyepoint
