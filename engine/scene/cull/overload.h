// Overload protection (Burovtsev and others). Each thing takes a code by its area on the screen, costs are
// summed by code, and the threshold is the highest code that keeps the frame within a budget.
#pragma once

#include <array>
#include <optional>

#include "scene/cull/object_list.h"
#include "scene/cull/traversal.h"

namespace eyepoint {

inline constexpr int protected_code = 0;
inline constexpr int smallest_code = 15;

// From just over 0 for 128 pixels square, to 15 for one pixel: each code has half the area of the last. The
// whole code is this rounded up.
[[nodiscard]] float area_code(float area_px);
// The side of the smallest square that has this code or a lower one.
[[nodiscard]] double side_of_code_px(double code);

struct CostHistogram {
    std::array<std::uint64_t, smallest_code + 1> by_code{};

    void add(float code, std::uint64_t cost) { by_code[static_cast<std::size_t>(ceil_to_int(code))] += cost; }
    [[nodiscard]] std::uint64_t up_to(int code) const;
    // The protected code passes even if it alone is over the budget.
    [[nodiscard]] int threshold(std::uint64_t budget) const;
};

// Costs are in pixels: those that a thing covers, and so many for each of its triangles.
struct Budget {
    std::uint64_t pixels = 0;
    int lowest_threshold = protected_code;  // codes up to this are kept, whatever they cost
};

struct OverloadReport {
    CostHistogram costs;
    int threshold = smallest_code;
    std::size_t fading = 0;

    [[nodiscard]] bool shedding() const { return threshold < smallest_code; }
};

// Sheds from the lists of all channels by one threshold. Things fade as they near it.
class OverloadControl {
public:
    // A live view moves to a new threshold over `seconds` of frames, and goes back up only with room to
    // spare. With no `seconds`, the result depends on this frame alone.
    OverloadReport shed(std::span<ObjectList* const> lists, const Reach& reach, std::optional<Budget> budget,
                        std::optional<double> seconds);

    // The next live frame needs nothing smaller: neither to draw, nor to know the cost of the next code.
    [[nodiscard]] double needed_down_to_px() const;

private:
    static constexpr double all_whole = smallest_code + 0.5;

    int threshold_ = smallest_code;
    double shown_code_ = all_whole;  // follows the threshold smoothly
};

}  // namespace eyepoint
