// How much of a ray the things that Gardner's function makes ragged stop: the twins of foliage_colour(),
// vapour_colour() and cloud_layer_colour() in shaders/common/quadric_light.glsl.
#pragma once

#include "scene/objects/cumulus.h"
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

struct CloudRay {
    dvec3 from_m;
    dvec3 direction;
    double time_s;
    double spread_rad;
    float cloud_opacity;  // at the most
    float least_opacity;
};

// How far a ray goes before a cumulus has stopped that much of it; infinity if it never does.
[[nodiscard]] double range_into(const Cumulus& cloud, const TexturePattern& pattern, const CloudRay& ray);

}  // namespace eyepoint
