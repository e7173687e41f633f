#include "texture/tree_outline.h"

namespace eyepoint {
namespace {

constexpr int faintest_alpha = 16;

// Of each row, toward one side: -1 for the left.
std::vector<float> row_reaches(const Image<Rgba8>& cells, float side) {
    const auto width = static_cast<float>(cells.width());
    std::vector<float> reaches(static_cast<std::size_t>(cells.height()));
    for (int y = 0; float& reach : reaches) {
        for (int x = 0; x < cells.width(); ++x)
            if (cells(x, y).a > faintest_alpha)
                reach = std::max(reach, (side * (static_cast<float>(2 * x + 1) - width) + 1.0f) / width);
        ++y;
    }
    return reaches;
}

// The foot and top of the line that clears every row and holds the least.
vec2 tightest_side(std::span<const float> reaches) {
    constexpr int leans = 16;
    constexpr float steepest = 0.8f;
    vec2 best{1.0f};
    for (int step = -leans; step <= leans; ++step) {
        const float rise = steepest * static_cast<float>(step) / leans;
        const float per_row = rise / static_cast<float>(reaches.size());
        float foot = 0.0f;
        for (float line = std::min(per_row, 0.0f); const float reach : reaches) {
            foot = std::max(foot, reach - line);
            line += per_row;
        }
        if (2.0f * foot + rise < best[0] + best[1]) best = {foot, foot + rise};
    }
    return best;
}

}  // namespace

TreeOutline::TreeOutline(const Image<Rgba8>& side) {
    const std::vector<float> lefts = row_reaches(side, -1.0f);
    const std::vector<float> rights = row_reaches(side, 1.0f);
    const auto rows = [](std::span<const float> all, int first, int end) {
        const std::size_t in_band = all.size() / bands;
        return all.subspan(static_cast<std::size_t>(first) * in_band,
                           static_cast<std::size_t>(end - first) * in_band);
    };
    for (int first = 0; first < bands; ++first) {
        reaches_[static_cast<std::size_t>(first)] =
            std::max(std::ranges::max(rows(lefts, first, first + 1)),
                     std::ranges::max(rows(rights, first, first + 1)));
        for (int end = first + 1; end <= bands; ++end) {
            const vec2 left = tightest_side(rows(lefts, first, end));
            const vec2 right = tightest_side(rows(rights, first, end));
            trapezoids_[slot(first, end)] = {{-left[0], right[0]}, {-left[1], right[1]}};
        }
    }
}

}  // namespace eyepoint
