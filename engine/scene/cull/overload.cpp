#include "scene/cull/overload.h"

#include <numeric>

namespace eyepoint {
namespace {

// On the software renderer, setting up a triangle takes as long as filling this many pixels.
constexpr std::uint64_t pixels_per_triangle = 90;
constexpr float most_pixels = 1e6f;  // the screen's edges cut off what is larger
constexpr float fade_codes = 0.3f;
constexpr double codes_per_s = 1.5;
constexpr double room_to_rise = 0.85;  // of the budget

std::uint64_t triangles_of(const DrawnTree& tree) {
    return tree.detail > 1.0f ? 1500 : tree.detail > 0.0f ? 12 : 2;
}
std::uint64_t triangles_of(const DrawnSolid& solid) { return solid.mesh().indices.size() / 3; }
std::uint64_t triangles_of(const Sighting&) { return 2; }

// It falls smoothly to the protected code as a thing comes within reach.
float code_of(const Sighting& seen, const Reach& reach) {
    return seen.vital ? 0.0f : area_code(square(seen.whole_px)) * reach.beyond(seen.position_m, 0.0f);
}

}  // namespace

float area_code(float area_px) {
    return std::clamp(smallest_code - std::log2(area_px), 0.5f, float{smallest_code});
}

double side_of_code_px(double code) { return std::exp2(0.5 * (smallest_code - code)); }

std::uint64_t CostHistogram::up_to(int code) const {
    return std::accumulate(by_code.begin(), by_code.begin() + code + 1, std::uint64_t{0});
}

int CostHistogram::threshold(std::uint64_t budget) const {
    int code = smallest_code;
    while (code > protected_code && up_to(code) > budget) --code;
    return code;
}

double OverloadControl::needed_down_to_px() const {
    const double code = std::max(shown_code_, threshold_ + 1.0);
    return code < smallest_code ? side_of_code_px(code) : 0.0;
}

OverloadReport OverloadControl::shed(std::span<ObjectList* const> lists, const Reach& reach,
                                     std::optional<Budget> budget, std::optional<double> seconds) {
    OverloadReport report;
    if (!budget && !seconds) return report;
    for (ObjectList* list : lists)
        list->for_each_kind([&](const auto& kind) {
            for (const auto& drawn : kind)
                if (drawn.in_view)
                    report.costs.add(code_of(drawn, reach), pixels_per_triangle * triangles_of(drawn) +
                                                                static_cast<std::uint64_t>(std::min(
                                                                    square(drawn.size_px), most_pixels)));
        });
    if (budget) report.threshold = report.costs.threshold(budget->pixels);
    if (seconds && report.threshold > threshold_) {
        // One code at a time, since the walk left out the costs of those beyond.
        const bool room = !budget || static_cast<double>(report.costs.up_to(threshold_ + 1)) <=
                                         room_to_rise * static_cast<double>(budget->pixels);
        report.threshold = threshold_ + (room ? 1 : 0);
    }
    if (budget) report.threshold = std::max(report.threshold, budget->lowest_threshold);

    double shown_code = report.shedding() ? report.threshold : all_whole;
    if (seconds) {
        threshold_ = report.threshold;
        shown_code = shown_code_ +=
            std::clamp(shown_code - shown_code_, -codes_per_s * *seconds, codes_per_s * *seconds);
    }
    if (shown_code >= all_whole) return report;
    for (ObjectList* list : lists)
        list->for_each_kind([&](auto& kind) {
            for (auto& drawn : kind) {
                const float code = code_of(drawn, reach);
                const float kept = code == protected_code
                                       ? 1.0f
                                       : saturate((static_cast<float>(shown_code) - code) / fade_codes);
                drawn.opacity *= kept;
                report.fading += kept > 0.0f && kept < 1.0f ? 1 : 0;
            }
            std::erase_if(kind, [](const Sighting& drawn) { return drawn.opacity == 0.0f; });
        });
    return report;
}

}  // namespace eyepoint
