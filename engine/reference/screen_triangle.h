// A triangle as three edge functions of the screen, in homogeneous form (Olano and Greer, 1997), so that one
// that passes behind the eye needs no clipping. Pixels count from the top left, with centres at halves.
#pragma once

#include "scene/frame/frame_block.h"

namespace eyepoint {

class ScreenTriangle {
public:
    // Nothing if it is off the screen, or seen edge-on. Corners are from the eye.
    [[nodiscard]] static std::optional<ScreenTriangle> of(const std::array<vec3, 3>& corners_m,
                                                          const View& view);

    [[nodiscard]] bool anticlockwise() const { return anticlockwise_; }
    [[nodiscard]] std::size_t nearest_corner() const { return nearest_corner_; }
    [[nodiscard]] ivec2 first_px() const { return first_px_; }
    [[nodiscard]] ivec2 last_px() const { return last_px_; }

    // Their values at (x, y, 1) are in proportion to the corners' weights there.
    [[nodiscard]] const std::array<dvec3, 3>& edges() const { return edges_; }
    [[nodiscard]] vec3 weights_at(dvec2 at) const {
        const dvec3 weights = dvec3{at, 1.0} * glm::dmat3{edges_[0], edges_[1], edges_[2]};
        return weights / (weights.x + weights.y + weights.z);
    }
    // One over the depth, or 0 where it does not cover the point. Of two that share an edge, just one covers
    // it.
    [[nodiscard]] double nearness_at(dvec2 at) const;
    // It may say so of one that only comes near a corner.
    [[nodiscard]] bool touches(dvec2 low, dvec2 high) const;

private:
    std::array<dvec3, 3> edges_{};
    double per_m_ = 1.0;
    ivec2 first_px_{0};
    ivec2 last_px_{0};
    std::uint8_t nearest_corner_ = 0;
    bool anticlockwise_ = false;
};

}  // namespace eyepoint
