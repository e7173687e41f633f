// What the terrain hides from an eye: for each bearing and range, the steepest ground that is surely nearer.
// It errs only toward showing things, so culling by it leaves the picture the same.
#pragma once

#include <optional>

#include "terrain/tiles.h"

namespace eyepoint {

class Horizon {
public:
    Horizon() = default;  // hides nothing
    Horizon(std::span<const std::shared_ptr<const Tile>> tiles, const dvec3& eye_m, Curvature curvature);

    // Whether an upright cylinder is wholly hidden. `top_m` is the middle of its top, in the world.
    [[nodiscard]] bool hides(const dvec3& top_m, double radius_m) const;

    // The same for each block of a tile's mesh, as a bit.
    [[nodiscard]] std::uint64_t hidden_blocks(const Tile& tile) const;

    // The normal of a plane through the eye, below which all of an upright cylinder is hidden. Its place is
    // from the eye.
    [[nodiscard]] std::optional<dvec3> plane_over(dvec2 offset_m, double radius_m) const;

private:
    // The part of a row that lies before a cylinder. Columns wrap around.
    struct Arc {
        const float* steepest;
        int first;
        int last;

        [[nodiscard]] bool is_above(float slope) const;
    };
    [[nodiscard]] Arc arc_before(dvec2 offset_m, double range_m, double radius_m) const;
    void add_walls(const Tile& tile);

    dvec3 eye_m_{0.0};
    Curvature curvature_;
    Image<float> slopes_;  // a column for each bearing and a few to spare, and a row for each step of range
};

}  // namespace eyepoint
