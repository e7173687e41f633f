// The texture generator (section III.C.7): one stored square of random pattern, mirrored at each edge so that
// it can repeat without a seam.
#pragma once

#include "core/image.h"
#include "core/place.h"
#include "core/random.h"

namespace eyepoint::profile {

class TextureGenerator {
public:
    static constexpr int cells = 64;
    static constexpr double finest_cell_m = 0.03;

    // About zero, and within 1 of it. The square is laid at several sizes, each of which fades out as its
    // cells shrink to the length of ground in a pixel.
    [[nodiscard]] float at(Place place, double pixel_m) const {
        float sum = 0.0f;
        for (const double cell_m :
             {finest_cell_m, 4.0 * finest_cell_m, 16.0 * finest_cell_m, 64.0 * finest_cell_m}) {
            if (pixel_m >= cell_m) continue;
            const dvec2 mirrored = glm::abs(glm::mod(place / cell_m, 2.0 * cells) - double{cells});
            sum += static_cast<float>(0.25 * ease(cell_m, 0.4 * cell_m, pixel_m)) *
                   pattern_.smooth(vec2{mirrored});
        }
        return sum;
    }

private:
    Image<float> pattern_ = Image<float>::from(ivec2{cells + 1}, [](int x, int y) {
        return Random{Seed{}.with(ivec2{x, y})}.between(-1.0f, 1.0f);
    });
};

}  // namespace eyepoint::profile
