// A sampling point (EP 0621548). It keeps the nearest opaque feature that covers it, and the nearer
// translucent ones, whatever order they come in. Nearness is one over the distance.
#pragma once

#include <vector>

#include "reference/cell/subpixel_mask.h"

namespace eyepoint::cell {

// Within a pixel, on a turned grid, so that no two share a row or a column.
inline constexpr std::array<dvec2, 4> sampling_places{
    {{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}}};

class SamplingPoint {
public:
    [[nodiscard]] bool would_show(double nearness) const { return nearness > opaque_.nearness; }

    void offer(double nearness, vec3 colour, int subpixels) {
        if (subpixels == 0 || !would_show(nearness)) return;
        const auto behind = std::ranges::lower_bound(translucent_, nearness, {}, &Held::nearness);
        if (subpixels < subpixels_per_point) {
            translucent_.insert(behind, {nearness, colour, subpixels});
        } else {
            translucent_.erase(translucent_.begin(), behind);
            opaque_ = {nearness, colour, subpixels};
        }
    }

    [[nodiscard]] bool shows_sky() const { return opaque_.subpixels == 0; }
    [[nodiscard]] std::size_t translucent_features() const { return translucent_.size(); }

    [[nodiscard]] vec3 colour(vec3 sky) const {
        vec3 seen = shows_sky() ? sky : opaque_.colour;
        for (const Held& feature : translucent_)
            seen =
                glm::mix(seen, feature.colour, static_cast<float>(feature.subpixels) / subpixels_per_point);
        return seen;
    }

private:
    struct Held {
        double nearness = 0.0;
        vec3 colour{0.0f};
        int subpixels = 0;
    };

    Held opaque_;
    std::vector<Held> translucent_;  // from far to near
};

}  // namespace eyepoint::cell
