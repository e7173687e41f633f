// The light of a scene. It is linear, and already scaled for an eye that is used to it: by day, a white face
// square to the sun is near 3.
#pragma once

#include <memory>

#include "core/body.h"
#include "scene/sky/sky_table.h"

namespace eyepoint {

// Whatever casts shadows on the ground or on a vehicle keeps to these, so that the two agree.
inline constexpr float vapour_shade =
    0.6f;  // the share of sunlight that the middle of one puff of cloud stops
inline constexpr float foliage_shade = 0.93f;  // the share of sunlight that solid leaves stop
inline constexpr double lowest_sun_sine =
    0.04;  // a lower sun's shadows are followed no farther than this one's

// What the light depends on, besides the sun.
struct Weather {
    double visibility_m = 60'000.0;  // at the ground
    double ground_m = 0.0;           // the height of the ground at the origin, on which the haze lies
    double cloud_cover = 0.0;        // of cumulus, whose sunlit sides add to the sky's light
    double overcast = 0.0;           // the share of the sun that a layer of cloud stops
    // Of the Moon from the Earth, or of the Earth from the Moon; and the share of its disc that is lit.
    dvec3 toward_companion{0.0, 0.0, 1.0};
    double companion_phase = 0.5;
    bool scattering = true;    // without it the sky is a plain gradient
    bool ground_light = true;  // without it the Moon's shadows are black
    double sun_strength = 1.0;
};

struct Daylight {
    static constexpr float high_sun_m = 2500.0f;

    vec3 sun_direction{0.0f, 0.0f, 1.0f};
    vec3 sun{0.0f};     // on a face square to it
    vec3 sky{0.0f};     // on a face that looks up
    vec3 bounce{0.0f};  // on a face that looks down
    vec3 zenith{0.0f};
    vec3 horizon{0.0f};
    vec3 glow{0.0f};  // the hue of the haze toward the sun
    float twilight = 0.0f;
    float gain = 1.0f;        // always 1
    float brightness = 1.0f;  // of the sky, from 1 by day to near 0; it sets how faint a light can be seen
    vec3 high_sun{0.0f};      // as `sun`, but high_sun_m above the ground
    vec3 night{0.0f};         // moonlight or earthshine, on a face square to it
    vec3 night_direction{0.0f, 0.0f, 1.0f};
    float white = 1.0f;  // what a white face square to the sun would give above the air
    Weather weather;
    std::shared_ptr<const SkyTable> table;  // null where there is no air
    float opened = 1.0f;                    // the exposure, for an eye that has adapted

    // From 0 to 1, as lamps are lit in houses and streets.
    [[nodiscard]] float after_dusk() const { return ease(0.02f, -0.07f, sun_direction.z); }
    [[nodiscard]] static Daylight of(Body body, const Sun& sun);
    // For an eye at this height above the datum.
    [[nodiscard]] static Daylight of(Body body, const Sun& sun, const Weather& weather, double eye_m);

    // `table`; or if a caller has changed `horizon`, a gradient from that to `zenith`.
    [[nodiscard]] std::shared_ptr<const SkyTable> shown_table() const;

    // All that is not the sun's own, on a face.
    [[nodiscard]] vec3 ambient(vec3 normal) const {
        return glm::mix(bounce, sky, 0.5f + 0.5f * normal.z) +
               night * (0.6f + 0.4f * glm::dot(normal, night_direction));
    }
};

}  // namespace eyepoint
