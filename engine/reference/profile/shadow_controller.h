// The shadow controller (section III.C.5), in its analogue form: remote shadow is written beforehand into a
// memory laid out as the ground is, and read along the sweep. Tracks are small patches of shadow, as the
// report suggests.
#pragma once

#include <unordered_map>

#include "scene/drawing/ground_paint.h"

namespace eyepoint::profile {

class ShadowController {
public:
    explicit ShadowController(const DrawList& list);

    // The share of the signal that is not blanked, at a point from the eye.
    [[nodiscard]] float unblanked(vec3 position_m, glsl::Shading& shading) const;

private:
    [[nodiscard]] bool on_track(Place place) const;

    const DrawList& list_;
    GroundPaint memory_;
    std::unordered_multimap<PageKey, const Print*, PageKey::Hash>
        prints_;  // by the square metre; each has a next
};

}  // namespace eyepoint::profile
