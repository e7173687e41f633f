// What stands in the Moon's sky besides the sun, and where the sun and the Earth are on a date.
#pragma once

#include <span>
#include <vector>

#include "core/body.h"
#include "core/frames.h"

namespace eyepoint {

struct Heavens {
    glm::dmat3 from_stars{1.0};  // from the axes of the equator and equinox of 2000, to east, north and up
    dvec3 toward_earth = up_axis;
    double earth_radius_rad = 0.01657;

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

    [[nodiscard]] dvec3 direction() const;
};

// The 57 navigational stars, and Polaris.
[[nodiscard]] std::span<const Star> navigational_stars();

}  // namespace eyepoint
