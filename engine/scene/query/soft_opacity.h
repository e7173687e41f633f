// How much of a ray the things that Gardner's function makes ragged stop: the twins of foliage_colour(),
// vapour_colour() and cloud_layer_colour() in shaders/common/quadric_light.glsl.
#pragma once

#include "scene/objects/shapes.h"
#include "scene/world/clouds.h"

namespace eyepoint {

struct PatternSample {
    double time_s = 0.0;
    double blur_m = 0.0;
};

// For a ray that passes through the quadric. Its direction is of unit length.
[[nodiscard]] float soft_opacity(const Quadric& quadric, const TexturePattern& pattern, const dvec3& from_m,
                                 const dvec3& direction, const PatternSample& sample);

[[nodiscard]] float soft_opacity(const CloudLayer& layer, const TexturePattern& pattern, const dvec3& point_m,
                                 const PatternSample& sample);

}  // namespace eyepoint
