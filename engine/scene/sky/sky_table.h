// The sky, and the colour of the haze, in each direction from one eye. shaders/common/light.glsl reads it.
#pragma once

#include "core/image.h"

namespace eyepoint {

// In the units of scene/sky/atmosphere.h, until it is scaled.
struct SkyTable {
    // The lower half is the sky. The upper half is the airlight: the colour that the air along a line of
    // sight would have if it hid all behind it. Alpha is the sunlight that haze turns toward the eye, which
    // is too peaked for a table, and so is still to be multiplied by haze_phase() and by `glow_hue`.
    Image<vec4> texels;
    vec3 glow_hue{0.0f};
    vec3 skylight{0.0f};  // on a face that looks up
    vec3 sunlight{0.0f};  // on a face square to it

    struct Viewpoint {
        double visibility_m = infinity;
        double ground_m = 0.0;  // at the origin, above sea level
        double height_m = 0.0;  // of the eye, above that
        double sun_elevation_deg = 45.0;
    };
    // It blends tables that are made when first needed, and kept. Any thread may call it.
    [[nodiscard]] static SkyTable at(const Viewpoint& viewpoint);
    // From one colour at the horizon and below it, to another overhead.
    [[nodiscard]] static SkyTable gradient(vec3 horizon, vec3 zenith);

    // Toward the horizon square to the sun, and overhead. The second takes the sine of the sun's elevation.
    [[nodiscard]] vec3 horizon() const;
    [[nodiscard]] vec3 zenith(float sun_sine) const;

    void scale(float factor);
    void add(const SkyTable& other, float weight);
};

}  // namespace eyepoint
