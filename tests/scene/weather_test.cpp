#include "scene/frame/exposure.h"
#include "scene/frame/weather_of.h"
#include "scene/sky/rain.h"
#include "scene/sky/star_field.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

double degrees_apart(const dvec3& a, const dvec3& b) {
    return glm::degrees(2.0 * std::asin(0.5 * glm::distance(a, b)));
}

TEST_CASE("rain's extinction is that of Marshall and Palmer's drops, added up one size at a time",
          "[scene]") {
    const double rate_mm_h = GENERATE(1.0, 10.0, 100.0);
    constexpr double step_mm = 0.001;
    double per_m = 0.0;
    for (int step = 0; step < 15'000; ++step) {
        const double size_mm = (step + 0.5) * step_mm;
        const double per_m3 = 8000.0 * std::exp(-4.1 * std::pow(rate_mm_h, -0.21) * size_mm) * step_mm;
        per_m += per_m3 * 2.0 * pi * square(0.5e-3 * size_mm);
    }
    CHECK_THAT(std::exp(-per_m * Rain{rate_mm_h}.visibility_m(infinity)), WithinRel(0.05, 1e-3));
    CHECK(Rain{rate_mm_h}.visibility_m(500.0) < 500.0);
    CHECK(Rain{}.visibility_m(500.0) == 500.0);
}

// Gunn and Kinzer (1949) timed a drop of 2 mm at 6.49 m/s.
TEST_CASE("a raindrop falls as fast as was measured", "[scene]") {
    const Rain rain{46.0};
    REQUIRE_THAT(rain.median_drop_mm(), WithinAbs(2.0, 0.01));
    CHECK_THAT(rain.fall_m_s(), WithinAbs(6.49, 0.1));
}

TEST_CASE("the Moon covers the sun over Dallas at 18:42 on 8 April 2024", "[scene]") {
    const Almanac almanac = Almanac::of(Body::earth, {32.78, -96.80}, 8864.27962);
    // The Almanac is good to a tenth of a degree. Without parallax they would be 0.4 deg apart.
    CHECK(degrees_apart(almanac.heavens.toward_moon(), almanac.sun.direction()) < 0.05);
    CHECK(glm::degrees(almanac.heavens.moon_radius_rad) > 0.267);  // the sun's that day, so it was total
}

TEST_CASE("the Moon is where PyEphem puts it, from London at 20:00 on 20 January 2024", "[scene]") {
    const Almanac almanac = Almanac::of(Body::earth, {51.5, 0.0}, 8785.33333);
    CHECK(degrees_apart(almanac.heavens.toward_moon(), Sun{178.347, 62.288}.direction()) < 0.1);
    CHECK_THAT(glm::degrees(almanac.heavens.moon_radius_rad), WithinAbs(0.2625, 0.001));
}

TEST_CASE("the stars are as many and as gathered as in the Yale Bright Star Catalogue", "[scene]") {
    const auto stars = star_field();
    for (const auto& [magnitude, listed] : {std::pair{4.0f, 518.0}, {5.0f, 1630.0}, {6.0f, 5080.0}}) {
        double count = 0.0;
        for (const FieldStar& star : stars) count += star.magnitude <= magnitude ? 1.0 : 0.0;
        CHECK_THAT(count, WithinRel(listed, 0.05));
    }
    const vec3 pole{galactic_axes()[2]};
    const auto near_plane = std::ranges::count_if(stars, [&](const FieldStar& star) {
        return std::abs(glm::dot(star.direction, pole)) < std::sin(glm::radians(10.0f));
    });
    CHECK_THAT(static_cast<double>(near_plane) / static_cast<double>(stars.size()), WithinAbs(0.26, 0.02));
    // Deneb is at galactic longitude 84.28 and latitude 2.00.
    const dvec3 deneb = Star{310.358f, 45.280f}.direction() * galactic_axes();
    CHECK(degrees_apart(deneb, Sun{90.0 - 84.28, 2.0}.direction()) < 0.02);
}

TEST_CASE("bad rain and a bad Moon are refused, with the place and the cause", "[io]") {
    CHECK_THROWS_WITH(scene_of("[weather]\nrain_mm_h = -1\n"),
                      Contains("scene.toml:3: rain_mm_h in [weather] must be a number from 0 to 200"));
    CHECK_THROWS_WITH(scene_of("[world]\nbody = 'moon'\n[weather]\nrain_mm_h = 1\n"),
                      Contains("for the Earth only"));
    CHECK_THROWS_WITH(scene_of("[world]\nbody = 'moon'\n[moon]\n"), Contains("for the Earth only"));
    CHECK_THROWS_WITH(scene_of("[sun]\ndate = 2024-01-20T20:00:00Z\n[moon]\n"),
                      Contains("which places the Moon"));
}

TEST_CASE("on the Moon, a live view opens the exposure toward the sun by as much as it closes it away",
          "[scene]") {
    const vec3 sun = to_rotation({90.0, 10.0}) * forward_axis;
    const auto looking = [&](double heading_deg) {
        return exposure_toward(std::array{View{.eye = {dvec3{0.0}, to_rotation({heading_deg})}}}, sun);
    };
    CHECK(looking(90.0) > 1.5f);
    CHECK_THAT(looking(90.0) * looking(270.0), WithinAbs(1.0, 1e-5));
    CHECK_THAT(looking(0.0), WithinAbs(1.0, 1e-5));
}

}  // namespace
}  // namespace eyepoint::test
