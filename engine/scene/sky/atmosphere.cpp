#include "scene/sky/atmosphere.h"

#include "core/parallel.h"

namespace eyepoint {
namespace {

// Of air at sea level (Bucholtz, 1995).
constexpr vec3 sea_level_air_per_m{5.8e-6f, 11.5e-6f, 27.7e-6f};
// Ozone's Chappuis band, in a layer of 300 Dobson units. It is what keeps the zenith blue at twilight.
constexpr vec3 ozone_per_m{1.9e-6f, 1.8e-6f, 0.1e-6f};
constexpr float ozone_height_m = 25'000.0f;
constexpr float ozone_half_depth_m = 15'000.0f;
// Light that haze turns by a few degrees spoils contrast, but lights the ground as if it had not been turned
// (Wiscombe, 1977). This is the rest.
constexpr float widely_scattered_share = 0.55f;
// Fine dust lies far higher than the haze. It is too thin to hide a hill or to light the sky, but a low sun
// shines through hundreds of kilometres of it, which reddens the sunset.
constexpr vec3 dust_per_m{0.9e-5f, 1.3e-5f, 1.9e-5f};
constexpr float dust_scale_m = 4000.0f;
constexpr float usual_haze_per_m = 3e-5f;  // cleaner air has less dust too
constexpr float haze_albedo = 0.95f;
constexpr vec3 land_albedo{0.12f, 0.14f, 0.11f};

constexpr ivec2 depth_texels{48, 32};
constexpr ivec2 diffuse_texels{32, 12};

// Rows crowd toward the ground.
float row_of_height(float height_m, int rows) {
    return std::sqrt(saturate(height_m / Atmosphere::top_m)) * static_cast<float>(rows - 1);
}
float height_of_row(int row, int rows) {
    return Atmosphere::top_m * square(static_cast<float>(row) / static_cast<float>(rows - 1));
}

// Columns crowd toward a sun on the horizon, and end where twilight does.
constexpr float lowest_root = -0.58f;
float column_of_sun(float sine) {
    return (std::copysign(std::sqrt(std::abs(sine)), sine) - lowest_root) / (1.0f - lowest_root) *
           (diffuse_texels.x - 1);
}
float sun_of_column(int column) {
    const float root = glm::mix(lowest_root, 1.0f, static_cast<float>(column) / (diffuse_texels.x - 1));
    return root * std::abs(root);
}

}  // namespace

Extinction Extinction::of(double visibility_m, double ground_m) {
    const vec3 air_per_m =
        sea_level_air_per_m * std::exp(-static_cast<float>(ground_m) / glsl::Air{}.air_scale_m);
    const auto total_per_m = static_cast<float>(-std::log(0.05) / visibility_m);
    // Fine dust takes more of the blue, by Angstrom's law. The droplets of mist take all colours alike.
    const float exponent = 1.1f * ease(1000.0f, 20'000.0f, static_cast<float>(std::min(visibility_m, 1e6)));
    const vec3 hue = glm::pow(550.0f / vec3{650.0f, 550.0f, 445.0f}, vec3{exponent});
    return {air_per_m, std::max(total_per_m - air_per_m.g, 0.0f) * hue};
}

AirPath::AirPath(float height_m, float sine, float sunk_m)
    : radius_m_{double{Atmosphere::ground_radius_m} + height_m}, sine_{sine} {
    const double nearest_m = -radius_m_ * sine_;
    const auto half_chord_m2 = [&](double at_height_m) {
        return square(Atmosphere::ground_radius_m + at_height_m) - square(radius_m_) + square(nearest_m);
    };
    meets_ground_ = sine < 0.0f && half_chord_m2(-sunk_m) > 0.0;
    length_m_ =
        static_cast<float>(meets_ground_ ? nearest_m - std::sqrt(half_chord_m2(-sunk_m))
                                         : nearest_m + std::sqrt(half_chord_m2(Atmosphere::top_m + 1.0)));
}

AirPath::Step AirPath::step(int index, int count) const {
    const float unit_m = length_m_ / static_cast<float>(square(count));
    const float length_m = unit_m * static_cast<float>(2 * index + 1);
    const double along_m = unit_m * static_cast<float>(square(index)) + 0.5f * length_m;
    const double from_centre_m = std::sqrt(square(radius_m_) + along_m * (along_m + 2.0 * radius_m_ * sine_));
    return {length_m, static_cast<float>(along_m),
            std::max(static_cast<float>(from_centre_m - Atmosphere::ground_radius_m), 0.0f)};
}

float AirPath::sun_sine_at(const Step& at, float first_sine, float cos_from_sun) const {
    return (static_cast<float>(radius_m_) * first_sine + at.along_m * cos_from_sun) /
           (Atmosphere::ground_radius_m + at.height_m);
}

AirSample Atmosphere::sample(const Extinction& extinction, float height_m) {
    const glsl::Air air;
    const vec3 air_per_m = extinction.air_per_m * std::exp(-height_m / air.air_scale_m);
    const vec3 haze_per_m = widely_scattered_share * extinction.haze_per_m *
                            std::exp(-std::max(height_m - air.mixed_layer_m, 0.0f) / air.haze_scale_m);
    const float ozone = std::max(1.0f - std::abs(height_m - ozone_height_m) / ozone_half_depth_m, 0.0f);
    return {air_per_m, haze_albedo * haze_per_m, air_per_m + haze_per_m + ozone * ozone_per_m};
}

float Atmosphere::horizon_sine(float height_m) {
    return -std::sqrt(height_m * (2.0f * ground_radius_m + height_m)) / (ground_radius_m + height_m);
}

Atmosphere::Atmosphere(const Extinction& extinction)
    : extinction_{extinction}, depths_{depth_texels}, log_diffuse_{diffuse_texels} {
    const vec3 dust = dust_per_m * std::min(extinction.haze_per_m.g / usual_haze_per_m, 1.0f);
    for_each_index(depth_texels.y, [&](std::size_t index) {
        constexpr int steps = 32;
        const auto row = static_cast<int>(index);
        const float height_m = height_of_row(row, depth_texels.y);
        for (int column = 0; column < depth_texels.x; ++column) {
            const float above = square(static_cast<float>(column) / (depth_texels.x - 1));
            const AirPath path{height_m, glm::mix(horizon_sine(height_m), 1.0f, above), 100.0f};
            for (int i = 0; i < steps; ++i) {
                const AirPath::Step step = path.step(i, steps);
                depths_(column, row) += step.length_m * (sample(extinction_, step.height_m).lost_per_m +
                                                         dust * std::exp(-step.height_m / dust_scale_m));
            }
        }
    });
    for_each_index(diffuse_texels.y, [&](std::size_t index) {
        const auto row = static_cast<int>(index);
        for (int column = 0; column < diffuse_texels.x; ++column)
            log_diffuse_(column, row) = glm::log(
                sum_diffuse_light(height_of_row(row, diffuse_texels.y), sun_of_column(column)) + 1e-12f);
    });
}

vec3 Atmosphere::sunlight(float height_m, float sun_sine) const {
    constexpr float half_disc = 0.009f;  // with as much again for refraction
    const float horizon = horizon_sine(height_m);
    const float above = (sun_sine - horizon) / (1.0f - horizon);
    if (above <= -half_disc) return vec3{0.0f};
    return ease(-half_disc, half_disc, above) *
           glm::exp(-depths_.smooth(
               {std::sqrt(saturate(above)) * (depth_texels.x - 1), row_of_height(height_m, depth_texels.y)}));
}

vec3 Atmosphere::diffuse_light(float height_m, float sun_sine) const {
    return glm::exp(
        log_diffuse_.smooth({column_of_sun(sun_sine), row_of_height(height_m, diffuse_texels.y)}));
}

// Light that is scattered again is taken to go all ways alike, and each order to be the same share of the
// last.
vec3 Atmosphere::sum_diffuse_light(float height_m, float sun_sine) const {
    constexpr int rays = 32;
    constexpr int steps = 14;
    vec3 once{0.0f};
    vec3 returned{0.0f};
    for (int ray = 0; ray < rays; ++ray) {
        const float sine = 1.0f - 2.0f * (static_cast<float>(ray) + 0.5f) / rays;
        const float cos_from_sun =
            sine * sun_sine + std::cos(2.39996f * static_cast<float>(ray)) *
                                  std::sqrt((1.0f - square(sine)) * saturate(1.0f - square(sun_sine)));
        const AirPath path{height_m, sine};
        vec3 kept{1.0f};
        for (int i = 0; i < steps; ++i) {
            const AirPath::Step step = path.step(i, steps);
            const AirSample air = sample(extinction_, step.height_m);
            const vec3 passed = glm::exp(-step.length_m * air.lost_per_m);
            const vec3 scattered = kept * (1.0f - passed) * (air.air_per_m + air.haze_per_m) / air.lost_per_m;
            once +=
                0.25f * scattered * sunlight(step.height_m, path.sun_sine_at(step, sun_sine, cos_from_sun));
            returned += scattered;
            kept *= passed;
        }
        if (!path.meets_ground()) continue;
        const float ground_sine = path.sun_sine_at(path.end(), sun_sine, cos_from_sun);
        once += kept * land_albedo * sunlight(0.0f, ground_sine) * std::max(ground_sine, 0.0f);
        returned += kept * land_albedo;
    }
    return once / (float{rays} - returned);
}

}  // namespace eyepoint
