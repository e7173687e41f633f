#include "scene/cull/tree_occlusion.h"

#include <cstring>

#include "core/parallel.h"
#include "core/vectors/rough_math.h"

namespace eyepoint {
namespace {

constexpr float least_light = 0.05f;
// What stands behind a far tree is canopy of much the same colour, so more of it may be missed.
constexpr float least_light_far = 0.25f;
constexpr float far_px = 16.0f;
constexpr float steepest_slope = 0.62f;  // beyond this, upright faces fade and level ones take over
constexpr float cell_px = 4.0f;
// Rows are the finer: a far tree shows a tip of a pixel or two above the one before it.
constexpr vec2 cell_shape{1.0f, 2.0f};
constexpr float cells_across_view = 320.0f;  // at most, so that a large picture costs no more
constexpr int cells_at_once = 4;
constexpr int strips = 4;  // side by side, each for one thread

// In cells.
struct Footprint {
    vec2 foot;
    vec2 size;     // half of its width, and its height
    float spread;  // fins that point toward the eye and away stand out above and below by this much
    ivec2 first;
    ivec2 last;
};

// An upright face toward the eye is a rectangle in bearing and slope, however the eye is tilted.
class BearingGrid {
public:
    BearingGrid(const View& view, double scale)
        : cells_per_rad_{std::min(
              static_cast<float>(scale * view.detail_focal_px()) / cell_px,
              0.5f * cells_across_view / static_cast<float>(view.channel ? 0.7 : view.field().half().x))},
          half_size_{glm::floor(
              glm::min(vec2{1.0f, steepest_slope} * cells_per_rad_, vec2{2.0f * cells_across_view}) *
              cell_shape)} {
        // It turns by whole cells, so that each keeps its bearing as the eye turns.
        const dvec3 middle = view.eye.rotation * dvec3{view.field().middle().x, 1.0, view.field().middle().y};
        const double cells = std::round(std::atan2(middle.x, middle.y) * cells_per_rad_);
        heading_ = toward(glm::degrees(cells / cells_per_rad_));
    }

    [[nodiscard]] ivec2 size() const { return 2 * ivec2{half_size_}; }

    // Nothing, for a tree that cannot be judged.
    [[nodiscard]] std::optional<Footprint> footprint(const DrawnTree& tree) const {
        const vec2 offset_m{tree.position_m};
        const float range_m = glm::length(offset_m);
        if (range_m < tree.height_m || !tree.in_view) return std::nullopt;
        const float bearing = rough_bearing_rad({offset_m.x * heading_.y - offset_m.y * heading_.x,
                                                 glm::max(glm::dot(offset_m, heading_), 1e-6f)});
        const vec2 foot =
            vec2{bearing, tree.position_m.z / range_m} * cells_per_rad_ * cell_shape + half_size_;
        const vec2 cells =
            vec2{tree.half_width, 1.0f} * tree.height_m / range_m * cells_per_rad_ * cell_shape;
        const float spread =
            tree.detail > 0.0f || tree.position_m.z < -0.3f * range_m
                ? cell_shape.y * cells.x * (std::abs(tree.position_m.z) + tree.height_m) / range_m
                : 0.0f;
        const vec2 low = foot - vec2{cells.x, spread};
        const vec2 high = foot + cells + vec2{0.0f, spread};
        if (std::min(low.x, low.y) < 0.0f || glm::any(glm::greaterThanEqual(high, 2.0f * half_size_)))
            return std::nullopt;
        return Footprint{foot, cells, spread, low, high};
    }

private:
    vec2 heading_{0.0f};
    float cells_per_rad_;
    vec2 half_size_;
};

// The lowest and the highest. There are none at first.
struct LitRows {
    std::int16_t lowest = std::numeric_limits<std::int16_t>::max();
    std::int16_t highest = -1;
};

// The light that is left in some of the grid's columns, as trees are put in its way from near to far.
class LightStrip {
public:
    LightStrip(ivec2 grid_size, int strip)
        : left_{grid_size.x * strip / strips},
          right_{grid_size.x * (strip + 1) / strips - 1},
          light_{{right_ + 1 - left_ + cells_at_once, grid_size.y}, 1.0f} {}

    [[nodiscard]] bool touches(const Footprint& print) const {
        return print.last.x >= left_ && print.first.x <= right_;
    }

    LitRows pass_through(const DrawnTree& tree, const Footprint& print, const TreePattern& pattern) {
        const float least = glm::mix(least_light_far, least_light, ease(far_px, 2.0f * far_px, tree.size_px));
        const ivec2 columns{std::max(print.first.x, left_), std::min(print.last.x, right_)};
        const float height_per_row = 1.0f / print.size.y;
        const auto lit = [&](int y) {
            const float height = (static_cast<float>(y) - print.foot.y) * height_per_row;
            const float reach =
                print.spread > 0.0f ? print.size.x : print.size.x * pattern.outline.reach(height);
            return any_lit({std::max(static_cast<int>(print.foot.x - reach), columns[0]),
                            std::min(static_cast<int>(print.foot.x + reach), columns[1])},
                           {y, y}, least);
        };
        // Most trees are hidden, or all but their tips, so rows are passed over in blocks.
        constexpr int block_rows = 6;
        int lowest = print.first.y;
        while (lowest <= print.last.y &&
               !any_lit(columns, {lowest, std::min(lowest + block_rows - 1, print.last.y)}, least))
            lowest += block_rows;
        while (lowest <= print.last.y && !lit(lowest)) ++lowest;
        if (lowest > print.last.y) return {};
        int highest = print.last.y;
        while (!lit(highest)) --highest;
        // A model has gaps of its own, which its side map does not show.
        if (tree.opacity == 1.0f && tree.detail <= 1.5f)
            shade(tree, print, pattern.clearness, {lowest, highest});
        return {static_cast<std::int16_t>(lowest), static_cast<std::int16_t>(highest)};
    }

private:
    [[nodiscard]] bool any_lit(ivec2 columns, ivec2 rows, float least) const {
        using Cells = float __attribute__((vector_size(4 * cells_at_once)));
        using Words = std::uint64_t __attribute__((vector_size(4 * cells_at_once)));
        Words lit{};
        for (int x = columns[0]; x <= columns[1]; x += cells_at_once) {
            Cells most{};
            for (int y = rows[0]; y <= rows[1]; ++y) {
                Cells some;
                std::memcpy(&some, &light_(x - left_, y), sizeof some);
                most = most > some ? most : some;
            }
            lit |=
                Words((most > least) & (Cells{0.0f, 1.0f, 2.0f, 3.0f} <= static_cast<float>(columns[1] - x)));
        }
        return (lit[0] | lit[1]) != 0;
    }

    void shade(const DrawnTree& tree, const Footprint& print, const Image<float>& clearness, ivec2 rows) {
        const vec2 foot = print.foot;
        const float half_width = tree.detail > 0.0f ? 0.85f * print.size.x : print.size.x;
        const vec2 per_cell = vec2{clearness.size()} / vec2{2.0f * half_width, print.size.y};
        // A large tree's gaps are wider than a cell, so only its solid parts can be trusted.
        const float distrust = per_cell.y * cell_shape.y < 1.0f ? 1.25f : 1.0f;
        // Trees that stand at random fill one another's gaps. Listed ones may stand in rows, whose gaps line
        // up, so a cell is judged at its edge that is farther from the trunk.
        const float margin = tree.listed ? 0.5f : 0.0f;
        const int first_x = std::max(ceil_to_int(foot.x - half_width - 0.5f + margin), left_);
        const int last_x = std::min(floor_to_int(foot.x + half_width - 0.5f - margin), right_);
        if (first_x > last_x) return;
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
            float* light = light_.row(y) + (first_x - left_);
            // The floor keeps light from sinking to denormal numbers, which are slow.
            for (std::size_t i = 0; i < map_columns_.size(); ++i)
                light[i] = std::max(light[i] * std::min(distrust * clear[map_columns_[i]], 1.0f), 1e-6f);
        }
    }

    int left_;
    int right_;
    Image<float> light_;
    std::vector<int> map_columns_;
};

}  // namespace

void drop_hidden_trees(std::vector<DrawnTree>& trees, const Flora& flora, const View& view, double scale) {
    if (trees.empty()) return;
    const BearingGrid grid{view, scale};
    std::vector<std::optional<Footprint>> prints(trees.size());
    for_each_share(trees.size(), strips, [&](std::size_t, std::size_t first, std::size_t end) {
        for (std::size_t i = first; i < end; ++i) prints[i] = grid.footprint(trees[i]);
    });

    std::vector<std::vector<LitRows>> found(strips);
    for_each_index(strips, [&](std::size_t strip) {
        LightStrip light{grid.size(), static_cast<int>(strip)};
        found[strip].resize(trees.size());
        for (std::size_t i = 0; i < trees.size(); ++i)
            if (prints[i] && light.touches(*prints[i]))
                found[strip][i] = light.pass_through(trees[i], *prints[i], flora.pattern(trees[i].pattern));
    });

    auto kept = trees.begin();
    for (std::size_t i = 0; i < trees.size(); ++i) {
        if (const std::optional<Footprint>& print = prints[i]) {
            LitRows rows;
            for (const std::vector<LitRows>& strip : found)
                rows = {std::min(rows.lowest, strip[i].lowest), std::max(rows.highest, strip[i].highest)};
            if (rows.lowest > rows.highest) continue;
            // A cell is judged at its middle, so the upper half of the one below may be open.
            const vec2 ends =
                vec2{rows.lowest, rows.highest + 1} + vec2{-0.75f - print->spread, print->spread};
            trees[i].shown = glm::clamp((ends - print->foot.y) / print->size.y, 0.0f, 1.0f);
        }
        *kept++ = trees[i];
    }
    trees.erase(kept, trees.end());
}

}  // namespace eyepoint
