#include "scene/sky/atmosphere.h"

#include "scene/sky/sky_table.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

double green_depth(const Atmosphere& air, float height_m, double elevation_deg) {
    return -std::log(air.sunlight(height_m, static_cast<float>(std::sin(glm::radians(elevation_deg)))).g);
}

TEST_CASE("clean air has the published optical depth at 550 nm, and less with height", "[scene]") {
    const Atmosphere air{Extinction::of(infinity, 0.0)};
    // Rayleigh's 0.097 (Bucholtz, 1995), and 0.027 for 300 Dobson units of ozone at 3.3e-21 cm2.
    CHECK(green_depth(air, 0.0f, 90.0) == Approx(0.097 + 0.027).epsilon(0.03));
    // At 10 km the standard atmosphere keeps 0.26 of its pressure, and all the ozone is still overhead.
    CHECK(green_depth(air, 10'000.0f, 90.0) == Approx(0.26 * 0.097 + 0.027).epsilon(0.12));
}

TEST_CASE("the sun dims by Kasten and Young's air mass", "[scene]") {
    const Atmosphere air{Extinction::of(infinity, 0.0)};
    for (const double elevation_deg : {60.0, 30.0, 15.0, 8.0}) {
        const double air_mass = 1.0 / (std::sin(glm::radians(elevation_deg)) +
                                       0.50572 * std::pow(elevation_deg + 6.07995, -1.6364));
        // Ozone lies high, so its path grows a little more slowly.
        CHECK(green_depth(air, 0.0f, elevation_deg) / green_depth(air, 0.0f, 90.0) ==
              Approx(air_mass).epsilon(0.04));
    }
}

TEST_CASE("the sun sets later for a high eye, by the dip of the horizon", "[scene]") {
    const Atmosphere air{Extinction::of(60'000.0, 0.0)};
    const double dip_deg = glm::degrees(std::acos(6371.0 / 6381.0));
    const auto red_at = [&](double elevation_deg) {
        return air.sunlight(10'000.0f, static_cast<float>(std::sin(glm::radians(elevation_deg)))).r;
    };
    CHECK(red_at(0.7 - dip_deg) > 0.0f);
    CHECK(red_at(-0.7 - dip_deg) == 0.0f);
}

TEST_CASE("the light on the ground falls through twilight as illuminance does", "[scene]") {
    // Outdoor tables give about these, against 128,000 lux above the air.
    const auto [elevation_deg, lux] =
        GENERATE(table<double, double>({{60.0, 100'000.0}, {10.0, 13'000.0}, {0.0, 600.0}, {-6.0, 3.4}}));
    const SkyTable table = SkyTable::at({.visibility_m = 40'000.0, .sun_elevation_deg = elevation_deg});
    const double on_ground =
        table.skylight.g + table.sunlight.g * std::max(std::sin(glm::radians(elevation_deg)), 0.0);
    CAPTURE(elevation_deg, on_ground);
    // Twilight differs severalfold from one clear evening to the next.
    CHECK(std::abs(std::log(128'000.0 * on_ground / lux)) < std::log(elevation_deg > 0.0 ? 1.3 : 3.0));
}

TEST_CASE("the zenith is blue, and darkens steadily from the ground to 10 km", "[scene]") {
    float below = 1.0f;
    for (const double height_m : {0.0, 500.0, 1500.0, 4000.0, 10'000.0}) {
        const vec3 zenith =
            SkyTable::at({.visibility_m = 60'000.0, .height_m = height_m, .sun_elevation_deg = 30.0})
                .zenith(0.5f);
        CHECK(zenith.b > 1.5f * zenith.r);
        CHECK(zenith.g < std::exchange(below, zenith.g));
    }
}

}  // namespace
}  // namespace eyepoint::test
