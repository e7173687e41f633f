// The light of a scene, in linear units where a white face square to a high sun is near 3.
#pragma once

#include "core/body.h"

namespace eyepoint {

// Whatever casts shadows on the ground or on a vehicle keeps to these, so that the two agree.
inline constexpr float vapour_shade =
    0.6f;  // the share of sunlight that the middle of one puff of cloud stops
inline constexpr float foliage_shade = 0.93f;  // the share of sunlight that solid leaves stop
inline constexpr double lowest_sun_sine =
    0.04;  // a lower sun's shadows are followed no farther than this one's

struct Daylight {
    vec3 sun_direction{0.0f, 0.0f, 1.0f};
    vec3 sun{0.0f};     // on a face square to it
    vec3 sky{0.0f};     // on a face that looks up
    vec3 bounce{0.0f};  // on a face that looks down
    vec3 zenith{0.0f};
    vec3 horizon{0.0f};  // also the colour of haze
    vec3 glow{0.0f};     // added to that toward the sun
    float twilight = 0.0f;
    // Dim light is multiplied by this and the exposure divided, so that the ground's 8-bit paint can hold it.
    float gain = 1.0f;
    float brightness = 1.0f;  // of the sky, from 1 by day to near 0; it sets how faint a light can be seen

    [[nodiscard]] static Daylight of(Body body, const Sun& sun);
};

}  // namespace eyepoint
