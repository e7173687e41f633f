#include "scene/sky/heavens.h"

#include <erfa.h>
#include <erfam.h>

namespace eyepoint {
namespace {

glm::dmat3 turn_about(const dvec3& axis, double angle_deg) {
    return glm::mat3_cast(glm::angleAxis(glm::radians(angle_deg), axis));
}

// From the body's own axes to east, north and up.
glm::dmat3 to_site(LatLon site) {
    return glm::transpose(turn_about(up_axis, site.longitude_deg + 90.0) *
                          turn_about(right_axis, 90.0 - site.latitude_deg));
}

// From the stars' axes. The IAU's pole and prime meridian, with their four largest periodic terms.
glm::dmat3 to_moon(double days) {
    const dvec4 angles = glm::radians(dvec4{125.045, 250.089, 260.008, 176.625} +
                                      days * dvec4{-0.0529921, -0.1059842, 13.0120009, 13.3407154});
    const double pole_ascension_deg =
        269.9949 + glm::dot(glm::sin(angles), {-3.8787, -0.1204, 0.07, -0.0172});
    const double pole_declination_deg =
        66.5392 + glm::dot(glm::cos(angles), {1.5419, 0.0239, -0.0278, 0.0068});
    const double meridian_deg =
        38.3213 + 13.17635815 * days + glm::dot(glm::sin(angles), {3.561, 0.1208, -0.0642, 0.0158});
    return glm::transpose(turn_about(up_axis, pole_ascension_deg + 90.0) *
                          turn_about(right_axis, 90.0 - pole_declination_deg) *
                          turn_about(up_axis, meridian_deg));
}

glm::dmat3 to_earth(double days) {
    double precession[3][3];
    eraPmat76(ERFA_DJ00, days, precession);
    glm::dmat3 to_date;
    for (int i = 0; i < 9; ++i) to_date[i % 3][i / 3] = precession[i / 3][i % 3];
    return turn_about(up_axis, -glm::degrees(eraGmst82(ERFA_DJ00, days))) * to_date;
}

// The Earth's centre is given from the Moon's, along the site's axes.
Heavens heavens_of(const glm::dmat3& from_stars, const dvec3& earth_m) {
    const dvec3 from_site_m = earth_m - radius_m(Body::moon) * up_axis;
    return {from_stars, glm::normalize(from_site_m),
            std::asin(radius_m(Body::earth) / glm::length(from_site_m))};
}

// The Moon's centre is given from the Earth's, along the stars' axes.
Heavens earthly_heavens(const glm::dmat3& from_stars, const dvec3& moon_m) {
    const dvec3 from_site_m = moon_m - radius_m(Body::earth) * up_axis * from_stars;
    return {.from_stars = from_stars,
            .moon_among_stars = glm::normalize(from_site_m),
            .moon_radius_rad = std::asin(radius_m(Body::moon) / glm::length(from_site_m))};
}

}  // namespace

Heavens Heavens::at(Body body, LatLon site) {
    if (body == Body::earth) {
        Heavens heavens{to_site(site) * to_earth(0.0)};
        heavens.place_moon(usual_moon.direction());
        return heavens;
    }
    constexpr double mean_distance_m = 384'400'000.0;
    return heavens_of(to_site(site) * to_moon(0.0), to_site(site) * right_axis * mean_distance_m);
}

Almanac Almanac::of(Body body, LatLon site, double days_after_2000) {
    double earth_from_sun[2][3];
    double unused[2][3];
    double moon_from_earth[2][3];
    eraEpv00(ERFA_DJ00, days_after_2000, earth_from_sun, unused);
    eraMoon98(ERFA_DJ00, days_after_2000, moon_from_earth);
    const auto metres_of = [](const double* units) { return ERFA_DAU * dvec3{units[0], units[1], units[2]}; };
    const dvec3 moon_m = body == Body::moon ? metres_of(moon_from_earth[0]) : dvec3{0.0};
    const glm::dmat3 from_stars =
        to_site(site) * (body == Body::moon ? to_moon(days_after_2000) : to_earth(days_after_2000));
    const dvec3 sunward = glm::normalize(from_stars * -(metres_of(earth_from_sun[0]) + moon_m));
    return {Sun::along(sunward), body == Body::moon
                                     ? heavens_of(from_stars, from_stars * -moon_m)
                                     : earthly_heavens(from_stars, metres_of(moon_from_earth[0]))};
}

dvec3 Star::direction() const {
    return turn_about(up_axis, right_ascension_deg) * turn_about(forward_axis, -declination_deg) * right_axis;
}

}  // namespace eyepoint
