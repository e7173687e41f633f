// Smoothed reads of a picture, for a strip of pixels.
#pragma once

#include "core/vectors/vector_strip.h"
#include "render/software/lanes.h"

namespace eyepoint {

EYEPOINT_BEGIN_LANES

// The four texels round each place.
class Neighbours {
public:
    // Gives the first of the four. Texels' middles are at halves, and the place must be past the first.
    ivec2 aim(std::size_t i, vec2 place) {
        const ivec2 steps = ivec2{place * 256.0f} - 128;
        across_[i] = steps.x;
        up_[i] = steps.y;
        return steps >> 8;
    }

    // Once all are aimed. first(i) points to the first of a pixel's four. Pixels whose weights are 0 may be
    // left black.
    template <class First>
    void smooth(const First& first, int row_length, VectorStrip<4>& values,
                const Strip<float>* weights = nullptr) const {
        using namespace lanes;
        for (std::size_t i = 0; i < strip_px; i += count) {
            if (weights != nullptr && !any(load<Floats>(&(*weights)[i]) > 0.0f)) {
                for (Strip<float>& part : values.parts) store(&part[i], Floats{});
                continue;
            }
            const Cells cells = smoothed([&](int lane) { return first(i + static_cast<std::size_t>(lane)); },
                                         row_length, load<Ints>(&across_[i]), load<Ints>(&up_[i]));
            store(&values.parts[0][i], cells.red() * Cells::per_step);
            store(&values.parts[1][i], cells.green() * Cells::per_step);
            store(&values.parts[2][i], cells.blue() * Cells::per_step);
            store(&values.parts[3][i], cells.opacity() * Cells::per_step);
        }
    }

private:
    Strip<int> across_;  // in 256ths of a texel
    Strip<int> up_;
};

EYEPOINT_END_LANES

}  // namespace eyepoint
