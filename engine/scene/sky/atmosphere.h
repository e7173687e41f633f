// How the Earth's air dims and scatters sunlight, in tables, after Hillaire (2020): "A Scalable and
// Production Ready Sky and Atmosphere Rendering Technique". Light is in units of a white matt face square to
// the sun above the air. Heights are above the ground at the scene's origin.
#pragma once

#include "core/glsl.h"
#include "core/image.h"

namespace eyepoint {

namespace glsl {

struct Air {
#include "shaders/common/air.glsl"
};

}  // namespace glsl

// The share of a beam that is lost in each metre at the ground: in red (650 nm), green (550) and blue (445).
struct Extinction {
    vec3 air_per_m{0.0f};
    vec3 haze_per_m{0.0f};

    // The haze makes up what the air lacks for this visibility. The ground's height is above sea level.
    [[nodiscard]] static Extinction of(double visibility_m, double ground_m);
};

// What is at one point of the air.
struct AirSample {
    vec3 air_per_m;   // scattered
    vec3 haze_per_m;  // scattered
    vec3 lost_per_m;  // scattered or absorbed
};

class Atmosphere {
public:
    static constexpr float ground_radius_m = 6'371'000.0f;
    static constexpr float top_m = 80'000.0f;

    explicit Atmosphere(const Extinction& extinction);

    // The share of the sun's beam that reaches a height, by the sine of the sun's elevation there.
    [[nodiscard]] vec3 sunlight(float height_m, float sun_sine) const;
    // The mean over all directions of the light that has been scattered, or has come from the ground.
    [[nodiscard]] vec3 diffuse_light(float height_m, float sun_sine) const;

    [[nodiscard]] static AirSample sample(const Extinction& extinction, float height_m);
    [[nodiscard]] static float horizon_sine(float height_m);

private:
    [[nodiscard]] vec3 sum_diffuse_light(float height_m, float sun_sine) const;

    Extinction extinction_;
    Image<vec3> depths_;       // optical, toward the sun
    Image<vec3> log_diffuse_;  // it falls through twilight by powers of ten
};

// A straight line through the air, until it leaves it or meets the ground.
class AirPath {
public:
    // `sine` is that of its elevation. It may run on below the ground by `sunk_m`, through air as at the
    // ground.
    AirPath(float height_m, float sine, float sunk_m = 0.0f);

    struct Step {
        float length_m;
        float along_m;  // of its middle
        float height_m;
    };
    // They lengthen from the start.
    [[nodiscard]] Step step(int index, int count) const;
    [[nodiscard]] Step end() const { return {0.0f, length_m_, 0.0f}; }
    [[nodiscard]] bool meets_ground() const { return meets_ground_; }
    // At a step, from its value at the start and the cosine of the angle between the path and the sun.
    [[nodiscard]] float sun_sine_at(const Step& at, float first_sine, float cos_from_sun) const;

private:
    double radius_m_;
    double sine_;
    float length_m_;
    bool meets_ground_;
};

}  // namespace eyepoint
