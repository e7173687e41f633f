// What stands in the sky besides the sun, and where the sun, the Earth and the Moon are on a date.
#pragma once

#include <span>
#include <vector>

#include "core/body.h"
#include "core/frames.h"

namespace eyepoint {

// In the Earth's sky, on no given date: opposite an evening sun.
inline constexpr Sun usual_moon{62.0, 16.0};

struct Heavens {
    glm::dmat3 from_stars{1.0};  // from the axes of the equator and equinox of 2000, to east, north and up
    dvec3 toward_earth = up_axis;
    double earth_radius_rad = 0.01657;
    // From the Earth. It is along the stars' axes, so that it turns with them.
    dvec3 moon_among_stars = up_axis;
    double moon_radius_rad = 0.00452;

    [[nodiscard]] dvec3 toward_moon() const { return from_stars * moon_among_stars; }
    void place_moon(const dvec3& direction) { moon_among_stars = direction * from_stars; }

    // On no given date. From the Moon, the Earth stands over latitude and longitude 0.
    [[nodiscard]] static Heavens at(Body body, LatLon site);
};

struct Almanac {
    Sun sun;
    Heavens heavens;

    // Within a tenth of a degree from 1900 to 2100.
    [[nodiscard]] static Almanac of(Body body, LatLon site, double days_after_2000);
};

struct Star {
    float right_ascension_deg;
    float declination_deg;
    float magnitude;
    float colour_index = 0.45f;  // B - V; this one is white

    [[nodiscard]] dvec3 direction() const;
};

// The 57 navigational stars, and Polaris.
[[nodiscard]] std::span<const Star> navigational_stars();
// All the rest, down to magnitude 3.5.
[[nodiscard]] std::span<const Star> other_bright_stars();

}  // namespace eyepoint
