// What the Earth's open ground is made of. Its colour tells land_light in shaders/common/ground.glsl which
// detail to lay over it, so dirt must be redder than it is green, and rock and snow grey.
#pragma once

#include "scene/world/world.h"

namespace eyepoint {

struct Site {
    Place place;
    double height_m;
    float slope;
    float dry;  // two noises, of about unit size
    float crag;
    bool wooded = false;                       // so densely that no field could show
    std::optional<Clearings::Near> clearings;  // those that matter here, if known; else all are tried
};

struct Land {
    vec3 albedo;
    float roughness;
};

// Gentle lowland may be fields. Grass wears to dirt where it is dry, steep or high; dirt gives way to rock,
// and rock to snow where that can lie. Forms finer than a texel are left out.
[[nodiscard]] Land open_land(const WorldPlan& plan, const Site& site, double texel_m);

}  // namespace eyepoint
