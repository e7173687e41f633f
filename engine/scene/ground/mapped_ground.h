// What a map and its waters paint on a patch of the ground.
#pragma once

#include "scene/places/geography.h"

namespace eyepoint {

// Paint that covers a share of a texel.
struct Coating {
    vec4 paint{0.0f};  // albedo and material, as land_cover.h has them, times the share
    float share = 0.0f;
    float water = 0.0f;  // the share of the texel that is

    void lay(vec4 own, float own_share, bool wet = false) {
        paint = glm::mix(paint, own, own_share);
        share = glm::mix(share, 1.0f, own_share);
        water = glm::mix(water, wet ? 1.0f : 0.0f, own_share);
    }
    [[nodiscard]] vec4 over(vec4 under) const { return paint + (1.0f - share) * under; }
};

struct MappedGround {
    Image<Coating> land;      // it goes under the woods
    Image<Coating> surfaces;  // water, ways and the feet of buildings, which go over them

    // `mottle` is a noise of about unit size, at each post.
    [[nodiscard]] static MappedGround of(const Geography& geography, const HeightPatch& patch,
                                         const Image<double>& mottle);
};

}  // namespace eyepoint
