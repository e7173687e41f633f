// Light points: each is a soft spot that shows whole or not at all, as its centre does.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

class LightPass {
public:
    void prepare(const Pass& pass, ivec2 target_px);
    // Of the list's layers, which must be lights. The opaque depth must be bound.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end) const;

private:
    Geometry geometry_{3, 4, 4};
    vec2 clip_per_px_{0.0f};
};

}  // namespace eyepoint
