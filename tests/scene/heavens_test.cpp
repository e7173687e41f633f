#include "scene/sky/heavens.h"

#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

// Meeus, Astronomical Algorithms, example 53.a: at 0 h on 1992 April 12, the Earth stood over latitude 4.20
// and longitude -1.23 of the Moon, and the sun over 1.46 and 67.89.
TEST_CASE("the sun and the Earth stand over the places on the Moon that Meeus gives", "[scene]") {
    constexpr double days = 2'448'724.5 - 2'451'545.0;
    CHECK(Almanac::of(Body::moon, {1.46, 67.89}, days).sun.elevation_deg > 89.9);
    CHECK(Almanac::of(Body::moon, {4.20, -1.23}, days).heavens.toward_earth.z > std::cos(glm::radians(0.1)));
}

TEST_CASE("the sun was 10.8 deg high in the east when Apollo 11 landed", "[scene]") {
    const Almanac almanac = Almanac::of(Body::moon, {0.674, 23.473}, 2'440'423.3456 - 2'451'545.0);
    CHECK_THAT(almanac.sun.elevation_deg, WithinAbs(10.8, 0.3));
    CHECK_THAT(almanac.sun.azimuth_deg, WithinAbs(89.0, 1.5));
    CHECK(almanac.heavens.toward_earth.x < 0.0);
}

TEST_CASE(
    "from the Earth, Polaris stands as high as the latitude, and the sun of June 23.4 deg above the equator",
    "[scene]") {
    const Almanac almanac = Almanac::of(Body::earth, {51.5, 0.0}, 172.0);
    CHECK_THAT(almanac.sun.elevation_deg, WithinAbs(90.0 - 51.5 + 23.44, 0.1));
    CHECK_THAT(almanac.sun.azimuth_deg, WithinAbs(180.0, 1.5));  // the equation of time is under two minutes
    const Star polaris = std::ranges::max(navigational_stars(), {}, &Star::declination_deg);
    CHECK_THAT(glm::degrees(std::asin((almanac.heavens.from_stars * polaris.direction()).z)),
               WithinAbs(51.5, 0.8));
    CHECK(navigational_stars().size() == 58);
}

}  // namespace
}  // namespace eyepoint::test
