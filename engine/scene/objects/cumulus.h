// A heaped cloud: nine ellipsoids on a common base, which are drawn and lit as one.
#pragma once

#include <array>

#include "scene/objects/shapes.h"

namespace eyepoint {

#include "shaders/common/cumulus_facts.glsl"

// How finely a ray samples a cumulus.
struct CumulusSampling {
    double pixel_rad = 0.0;
    double step_px = 0.0;        // between samples, in widths of a pixel at the cloud
    double least_step_m = 30.0;  // these defaults are for depth, labels and queries, at any quality
    double most_terms = 4.0;
};

struct Cumulus {
    struct Puff {
        dvec3 centre_m;
        dvec3 radii_m;  // along the world's axes
    };

    dvec3 base_m;  // the middle of its base
    double radius_m;
    std::array<Puff, 9> puffs;
    Sphere bound;  // these two are of an ellipsoid that holds all of the cloud
    dvec3 hull_radii_m;

    void fit_hull();
    // `eye_m` is where the eye would be if the world were flat at the cloud.
    [[nodiscard]] CumulusFacts facts(const dvec3& eye_m, const TexturePattern& pattern, double time_s,
                                     const CumulusSampling& sampling, vec3 sun_direction,
                                     float opacity) const;
};

// Of a puff's radii, beyond which there is no cloud: the root of 1 less cumulus_rind in cumulus.glsl.
inline constexpr double cloudy_share_of_puff = 0.895;

}  // namespace eyepoint
