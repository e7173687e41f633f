// The light of a scene, in linear units where a white face square to a high sun is near 3.
#pragma once

#include "core/body.h"

namespace eyepoint {

struct Daylight {
    vec3 sun_direction{0.0f, 0.0f, 1.0f};
    vec3 sun{0.0f};     // on a face square to it
    vec3 sky{0.0f};     // on a face that looks up
    vec3 bounce{0.0f};  // on a face that looks down
    vec3 zenith{0.0f};
    vec3 horizon{0.0f};  // also the colour of haze

    [[nodiscard]] static Daylight of(Body body, const Sun& sun);
};

}  // namespace eyepoint
