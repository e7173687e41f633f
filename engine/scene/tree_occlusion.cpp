#include "scene/tree_occlusion.h"

namespace eyepoint {
namespace {

constexpr float least_light = 0.05f;
// What stands behind a far tree is canopy of much the same colour, so more of it may be missed.
constexpr float least_light_far = 0.25f;
constexpr float far_px = 16.0f;
constexpr float steepest_slope = 0.62f;  // beyond this, upright faces fade and level ones take over
constexpr float cell_px = 4.0f;
constexpr vec2 cell_shape{
    1.0f, 2.0f};  // rows are finer: a far tree shows a tip of a pixel or two above the one before it
constexpr float cells_across_view = 320.0f;  // at most, so that a large picture costs no more

// An upright face toward the eye is a rectangle in bearing and slope, however the eye is tilted.
class LightGrid {
public:
    explicit LightGrid(const View& view)
        : cells_per_rad_{std::min(
              static_cast<float>(view.detail_focal_px()) / cell_px,
              0.5f * cells_across_view / static_cast<float>(view.channel ? 0.7 : view.field().half().x))},
          half_size_{glm::floor(
              glm::min(vec2{1.0f, steepest_slope} * cells_per_rad_, vec2{2.0f * cells_across_view}) *
              cell_shape)},
          light_{2 * ivec2{half_size_}, 1.0f} {
        // It turns by whole cells, so that each keeps its bearing as the eye turns.
        const dvec3 middle = view.eye.rotation * dvec3{view.field().middle().x, 1.0, view.field().middle().y};
        const double cells = std::round(std::atan2(middle.x, middle.y) * cells_per_rad_);
        heading_ = toward(glm::degrees(cells / cells_per_rad_));
    }

    // False if the tree is hidden.
    bool pass_through(DrawnTree& tree, const TreePattern& pattern) {
        const vec2 offset_m{tree.position_m};
        const float range_m = glm::length(offset_m);
        if (range_m < tree.height_m || !tree.in_view) return true;
        const float bearing =
            std::atan2(offset_m.x * heading_.y - offset_m.y * heading_.x, glm::dot(offset_m, heading_));
        const vec2 foot =
            vec2{bearing, tree.position_m.z / range_m} * cells_per_rad_ * cell_shape + half_size_;
        const vec2 size =
            vec2{pattern.half_width, 1.0f} * tree.height_m / range_m * cells_per_rad_ * cell_shape;
        // Fins that point toward the eye and away stand out above and below that rectangle.
        const float spread =
            tree.detail > 0.0f || tree.position_m.z < -0.3f * range_m
                ? cell_shape.y * size.x * (std::abs(tree.position_m.z) + tree.height_m) / range_m
                : 0.0f;
        const ivec2 first = floor_to_int(dvec2{foot - vec2{size.x, spread}});
        const ivec2 last = floor_to_int(dvec2{foot + size + vec2{0.0f, spread}});
        if (std::min(first.x, first.y) < 0 || last.x >= light_.width() || last.y >= light_.height())
            return true;

        const float least = glm::mix(least_light_far, least_light, ease(far_px, 2.0f * far_px, tree.size_px));
        const auto lit = [&](int y) {
            const float height = saturate((static_cast<float>(y) - foot.y) / size.y);
            const float reach =
                size.x * std::min(glm::mix(pattern.foot_outline, pattern.top_outline, height), 1.0f) +
                spread / cell_shape.y;
            const float* row = light_.row(y);
            return std::any_of(row + std::max(static_cast<int>(foot.x - reach), first.x),
                               row + std::min(static_cast<int>(foot.x + reach), last.x) + 1,
                               [&](float light) { return light > least; });
        };
        int lowest = first.y;
        while (lowest <= last.y && !lit(lowest)) ++lowest;
        if (lowest > last.y) return false;
        int highest = last.y;
        while (!lit(highest)) --highest;
        // A cell is judged at its middle, so the upper half of the one below may be open.
        tree.shown = glm::clamp((vec2{lowest, highest + 1} + vec2{-0.75f - spread, spread} - foot.y) / size.y,
                                0.0f, 1.0f);
        // A model has gaps of its own, which its side map does not show.
        if (tree.opacity == 1.0f && tree.detail <= 1.5f)
            shade(tree, pattern.clearness, foot, size, {lowest, highest});
        return true;
    }

private:
    void shade(const DrawnTree& tree, const Image<float>& clearness, vec2 foot, vec2 size, ivec2 rows) {
        const float half_width = tree.detail > 0.0f ? 0.85f * size.x : size.x;
        const vec2 per_cell = vec2{clearness.size()} / vec2{2.0f * half_width, size.y};
        // A large tree's gaps are wider than a cell, so only its solid parts can be trusted.
        const float distrust = per_cell.y * cell_shape.y < 1.0f ? 1.25f : 1.0f;
        // Trees that stand at random fill one another's gaps. Listed ones may stand in rows, whose gaps line
        // up, so a cell is judged at its edge that is farther from the trunk.
        const float margin = tree.listed ? 0.5f : 0.0f;
        const int first_x = ceil_to_int(foot.x - half_width - 0.5f + margin);
        const int last_x = floor_to_int(foot.x + half_width - 0.5f - margin);
        map_columns_.clear();
        for (int x = first_x; x <= last_x; ++x) {
            const float outer = std::abs(static_cast<float>(x) + 0.5f - foot.x) + margin;
            map_columns_.push_back(
                std::min(static_cast<int>((half_width + outer) * per_cell.x), clearness.width() - 1));
        }
        for (int y = rows[0]; y <= rows[1]; ++y) {
            const int map_y = floor_to_int((static_cast<float>(y) + 0.5f - foot.y) * per_cell.y);
            if (map_y < 0 || map_y >= clearness.height()) continue;
            const float* clear = clearness.row(map_y);
            float* light = light_.row(y) + first_x;
            // The floor keeps light from sinking to denormal numbers, which are slow.
            for (std::size_t i = 0; i < map_columns_.size(); ++i)
                light[i] = std::max(light[i] * std::min(distrust * clear[map_columns_[i]], 1.0f), 1e-6f);
        }
    }

    std::vector<int> map_columns_;
    vec2 heading_{0.0f};
    float cells_per_rad_;
    vec2 half_size_;
    Image<float> light_;
};

}  // namespace

void drop_hidden_trees(std::vector<DrawnTree>& trees, const Flora& flora, const View& view) {
    if (trees.empty()) return;
    LightGrid grid{view};
    auto kept = trees.begin();
    for (DrawnTree& tree : trees)
        if (grid.pass_through(tree, flora.pattern(tree.pattern))) *kept++ = tree;
    trees.erase(kept, trees.end());
}

}  // namespace eyepoint
