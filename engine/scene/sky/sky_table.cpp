#include "scene/sky/sky_table.h"

#include <bit>

#include "core/page_cache.h"
#include "core/parallel.h"
#include "scene/sky/atmosphere.h"

namespace eyepoint {
namespace {

const ivec2 half_table{glsl::Air{}.sky_table_texels};
constexpr double ground_step_m = 100.0;
constexpr double sun_step_deg = 0.25;
constexpr double first_height_m = 25.0;  // the tables stand at this times the squares
constexpr double highest_eye_m = 70'000.0;
constexpr double darkest_sun_deg = -18.0;

// Thicker haze is taken to lie too low to dim the sun much more.
std::shared_ptr<const Atmosphere> atmosphere_for(double visibility_m, int ground_steps) {
    static PageCache<Atmosphere> kept{8};
    constexpr double steps_to_double = 8.0;
    const auto steps =
        static_cast<int>(std::lround(steps_to_double * std::log2(std::clamp(visibility_m, 6e3, 4e5))));
    return kept.get({0, {steps, ground_steps}}, [&] {
        return Atmosphere{Extinction::of(std::exp2(steps / steps_to_double), ground_steps * ground_step_m)};
    });
}

class SkySummer {
public:
    SkySummer(const Atmosphere& atmosphere, const Extinction& extinction, float height_m, float sun_sine)
        : atmosphere_{atmosphere}, extinction_{extinction}, height_m_{height_m}, sun_sine_{sun_sine} {}

    [[nodiscard]] SkyTable table() const {
        Image<Sums> sums{half_table};
        for_each_index(static_cast<std::size_t>(half_table.y), [&](std::size_t row) {
            sum_row(static_cast<int>(row),
                    {sums.row(static_cast<int>(row)), static_cast<std::size_t>(half_table.x)});
        });
        SkyTable table{.texels = Image<vec4>{half_table * ivec2{1, 2}},
                       .sunlight = atmosphere_.sunlight(height_m_, sun_sine_)};
        vec3 glow{1e-20f};
        for (int row = 0; row < half_table.y; ++row)
            for (int column = 0; column < half_table.x; ++column) {
                // The ground need not reach out to the horizon, so the sky's colour there runs on below it.
                const Sums& sky = sums(column, std::max(row, half_table.y / 2));
                const Sums& own = sums(column, row);
                table.texels(column, row) = {sky.even, sky.glow.r};
                table.texels(column, half_table.y + row) =
                    own.near / vec4{own.near_hidden, own.near_hidden.r};
                if (row < half_table.y / 2) continue;
                const vec3 peaked = own.glow * glsl::Air{}.haze_phase(cos_from_sun(column, row));
                glow += peaked;
                table.skylight += (own.even + peaked) * share_of_skylight(column, row);
            }
        table.glow_hue = glow / glow.r;
        return table;
    }

private:
    struct Sums {
        vec3 even{0.0f};
        vec3 glow{0.0f};
        vec4 near{0.0f};         // those two, of the air that lies in front of most ground
        vec3 near_hidden{0.0f};  // of what lies beyond that
    };

    [[nodiscard]] float sine_of(float row) const {
        const float rise = glsl::Air{}.rise_of_sky_row(row / static_cast<float>(half_table.y - 1));
        return std::clamp(Atmosphere::horizon_sine(height_m_) + rise, -1.0f, 1.0f);
    }
    [[nodiscard]] static float cos_azimuth(float column) {
        return std::clamp(1.0f - 2.0f * column / static_cast<float>(half_table.x - 1), -1.0f, 1.0f);
    }
    [[nodiscard]] float cos_from_sun(int column, int row) const {
        const float sine = sine_of(static_cast<float>(row));
        return sine * sun_sine_ + cos_azimuth(static_cast<float>(column)) *
                                      std::sqrt((1.0f - square(sine)) * (1.0f - square(sun_sine_)));
    }
    // Its solid angle times the cosine, over pi.
    [[nodiscard]] float share_of_skylight(int column, int row) const {
        const vec2 at{column, row};
        const auto disc = [&](float edge) { return square(std::max(sine_of(edge), 0.0f)); };
        return (disc(at.y + 0.5f) - disc(at.y - 0.5f)) * 2.0f / two_pi_f *
               (std::acos(cos_azimuth(at.x + 0.5f)) - std::acos(cos_azimuth(at.x - 0.5f)));
    }

    void sum_row(int row, std::span<Sums> sums) const {
        constexpr int steps = 28;
        // Hills stand both above and below the horizon, so the airlight must not break there.
        constexpr float sunk_m = 500.0f;
        const AirPath path{height_m_, sine_of(static_cast<float>(row)), sunk_m};
        vec3 kept{1.0f};
        for (int i = 0; i < steps; ++i) {
            const AirPath::Step step = path.step(i, steps);
            const AirSample air = Atmosphere::sample(extinction_, step.height_m);
            const vec3 stopped = kept * vec3{1.0 - glm::exp(-dvec3{step.length_m * air.lost_per_m})};
            const vec3 weight_m = stopped / air.lost_per_m;
            const float near = 1.0f / (1.0f + square(square(step.along_m / (12e3f + 6.0f * height_m_))));
            for (int column = 0; Sums & sum : sums) {
                const float cosine = cos_from_sun(column++, row);
                const float sine = path.sun_sine_at(step, sun_sine_, cosine);
                // A face sends its light over pi steradians, and the air over four times that.
                const vec3 beam = 0.25f * atmosphere_.sunlight(step.height_m, sine);
                const vec3 even = weight_m * (air.air_per_m * beam * glsl::Air{}.air_phase(cosine) +
                                              (air.air_per_m + air.haze_per_m) *
                                                  atmosphere_.diffuse_light(step.height_m, sine));
                const vec3 glow = weight_m * air.haze_per_m * beam;
                sum.even += even;
                sum.glow += glow;
                sum.near += near * vec4{even, unshaded_ * glow.r};
                sum.near_hidden += near * stopped;
            }
            kept -= stopped;
        }
    }

    const Atmosphere& atmosphere_;
    Extinction extinction_;
    float height_m_;
    float sun_sine_;
    // Hills and clouds shade some of the air in front of the ground, and more under a low sun. Thick haze is
    // seen only near by, and must match the sky.
    float unshaded_ = glm::mix(glm::mix(0.15f, 0.55f, ease(0.0f, 0.5f, sun_sine_)), 1.0f,
                               ease(1e-4f, 6e-4f, extinction_.haze_per_m.g));
};

std::shared_ptr<const SkyTable> kept_table(float visibility_m, int ground_steps, ivec2 height_and_sun) {
    static PageCache<SkyTable> kept{64};
    const ivec2 cell{std::bit_cast<int>(visibility_m), 1024 * ground_steps + height_and_sun[1]};
    return kept.get({height_and_sun[0], cell}, [&] {
        const std::shared_ptr<const Atmosphere> atmosphere = atmosphere_for(visibility_m, ground_steps);
        return SkySummer{*atmosphere, Extinction::of(visibility_m, ground_steps * ground_step_m),
                         static_cast<float>(first_height_m * square(height_and_sun[0])),
                         static_cast<float>(std::sin(glm::radians(sun_step_deg * height_and_sun[1])))}
            .table();
    });
}

}  // namespace

SkyTable SkyTable::at(const Viewpoint& viewpoint) {
    const dvec2 place{std::sqrt(std::clamp(viewpoint.height_m, 0.0, highest_eye_m) / first_height_m),
                      std::clamp(viewpoint.sun_elevation_deg, darkest_sun_deg, 90.0) / sun_step_deg};
    const ivec2 low = floor_to_int(place);
    SkyTable blend{.texels = Image<vec4>{half_table * ivec2{1, 2}}};
    for (const ivec2 corner : {low, low + ivec2{1, 0}, low + ivec2{0, 1}, low + 1}) {
        const vec2 weights{1.0 - glm::abs(place - dvec2{corner})};
        if (weights.x * weights.y > 0.0f)
            blend.add(*kept_table(static_cast<float>(viewpoint.visibility_m),
                                  floor_to_int(viewpoint.ground_m / ground_step_m + 0.5), corner),
                      weights.x * weights.y);
    }
    return blend;
}

SkyTable SkyTable::gradient(vec3 horizon, vec3 zenith) {
    return {Image<vec4>::from(half_table * ivec2{1, 2}, [&](int /*column*/, int row) {
        if (row >= half_table.y) return vec4{horizon, 0.0f};
        const float rise =
            glsl::Air{}.rise_of_sky_row(static_cast<float>(row) / static_cast<float>(half_table.y - 1));
        return vec4{glm::mix(zenith, horizon, square(1.0f - saturate(rise))), 0.0f};
    })};
}

vec3 SkyTable::horizon() const {
    const vec4 texel = texels(half_table.x / 2, half_table.y / 2);
    return vec3{texel} + glow_hue * texel.a * glsl::Air{}.haze_phase(0.0f);
}

vec3 SkyTable::zenith(float sun_sine) const {
    const vec4 texel = texels(half_table.x / 2, half_table.y - 1);
    return vec3{texel} +
           glow_hue * texel.a * glsl::Air{}.haze_phase(std::min(sun_sine, 0.7f));  // clear of the sun's glow
}

void SkyTable::scale(float factor) {
    for (vec4& texel : texels.values()) texel *= factor;
    skylight *= factor;
    sunlight *= factor;
}

void SkyTable::add(const SkyTable& other, float weight) {
    for (std::size_t i = 0; vec4 & texel : texels.values()) texel += weight * other.texels.values()[i++];
    glow_hue += weight * other.glow_hue;
    skylight += weight * other.skylight;
    sunlight += weight * other.sunlight;
}

}  // namespace eyepoint
