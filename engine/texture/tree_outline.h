// What of a tree's side map is not clear. Faces are cut to it, since clear cells cost as much as any other.
#pragma once

#include <array>

#include "core/image.h"

namespace eyepoint {

// Heights are counted in bands from the foot. Across the map, -1 and 1 are its edges.
class TreeOutline {
public:
    static constexpr int bands = 16;

    // Each end is a left and a right.
    struct Trapezoid {
        vec2 foot{-1.0f, 1.0f};
        vec2 top{-1.0f, 1.0f};

        [[nodiscard]] float mean_width() const { return 0.5f * (foot[1] - foot[0] + top[1] - top[0]); }
    };

    TreeOutline() = default;
    explicit TreeOutline(const Image<Rgba8>& side);

    // The least that holds the trunk's line, and all that is in the bands from `first` up to `end`.
    [[nodiscard]] const Trapezoid& around(int first, int end) const { return trapezoids_[slot(first, end)]; }

    // How far the tree reaches to either side at this share of its height.
    [[nodiscard]] float reach(float height) const {
        return reaches_[static_cast<std::size_t>(std::clamp(static_cast<int>(height * bands), 0, bands - 1))];
    }

private:
    [[nodiscard]] static std::size_t slot(int first, int end) {
        return static_cast<std::size_t>(first * bands + end - 1);
    }

    std::array<Trapezoid, std::size_t{bands} * bands> trapezoids_;
    std::array<float, bands> reaches_{};
};

}  // namespace eyepoint
