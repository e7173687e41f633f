#include <atomic>
#include <thread>

#include "core/body.h"
#include "core/features.h"
#include "core/frames.h"
#include "core/page_cache.h"
#include "core/pager.h"
#include "core/statistics.h"
#include "core/text.h"
#include "core/vectors/rough_math.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

TEST_CASE("heading runs clockwise from north, pitch is nose up, and roll is right side down", "[core]") {
    CHECK_THAT((to_rotation({.heading_deg = 90.0}) * forward_axis).x, WithinAbs(1.0, 1e-12));
    CHECK_THAT((to_rotation({.pitch_deg = 30.0}) * forward_axis).z, WithinAbs(0.5, 1e-12));
    CHECK_THAT((to_rotation({.roll_deg = 30.0}) * right_axis).z, WithinAbs(-0.5, 1e-12));
}

TEST_CASE("any attitude survives being turned into a rotation and back", "[core]") {
    Random random{Seed{11}};
    for (int trial = 0; trial < 200; ++trial) {
        const Attitude attitude{random.between(0.0, 360.0), random.between(-89.0, 89.0),
                                random.between(-180.0, 180.0)};
        const Attitude back = to_attitude(to_rotation(attitude));
        REQUIRE(glm::distance(dvec3{back.heading_deg, back.pitch_deg, back.roll_deg},
                              dvec3{attitude.heading_deg, attitude.pitch_deg, attitude.roll_deg}) < 1e-9);
    }
}

TEST_CASE("the lunar horizon and the ground's drop are those of the sphere", "[core]") {
    constexpr double radius = 1'737'400.0;
    const Curvature moon = Curvature::of(Body::moon);
    // The horizon is where the ground looks highest. Here it is sought to the centimetre, from 1.5 m up.
    const auto slope_to = [&](double distance_m) {
        return moon.seen_from({0.0, 0.0, 1.5}, {distance_m, 0.0, 0.0}).z / distance_m;
    };
    double horizon_m = 1.0;
    while (slope_to(horizon_m + 0.01) > slope_to(horizon_m)) horizon_m += 0.01;
    CHECK_THAT(horizon_m, WithinRel(radius * std::acos(radius / (radius + 1.5)), 1e-5));
    CHECK_THAT(moon.drop_m(100'000.0), WithinRel(radius * (1.0 - std::cos(100'000.0 / radius)), 1e-3));
}

TEST_CASE("a seed's first branch is SplitMix64's first output", "[core]") {
    CHECK(Seed{0}.with(0).bits() == 0xe220a8397b1dcdafU);
}

TEST_CASE("settings take words in any case, and name what is wrong", "[core]") {
    Settings settings;
    CHECK(settings.on("haze"));
    settings.assign("Haze", " OFF", {"here"});
    settings.assign("quality", "high", {"here"});
    settings.assign("object_processors", "3", {"here"});
    CHECK_FALSE(settings.on("haze"));
    CHECK(settings.quality() == Quality::high);
    CHECK(settings.value("object_processors") == 3);
    CHECK_THROWS_WITH(settings.assign("edge_fad", "on", {"a.toml", 4}),
                      "a.toml:4: unknown feature \"edge_fad\"; did you mean \"edge_fade\"?");
    CHECK_THROWS_WITH(settings.assign("haze", "maybe", {"here"}), Contains("off or on"));
    CHECK_THROWS_WITH(settings.assign("object_processors", "1.5", {"here"}), Contains("whole number"));
}

TEST_CASE("a number must be finite and fill its text", "[core]") {
    CHECK(parse_number(" +1.5e2 ") == 150.0);
    for (const char* text : {"", "nan", "inf", "1e999", "1.5m", "+-1"}) CHECK_FALSE(parse_number(text));
    CHECK(fixed_point(-0.00001, 3) == "0.000");
    CHECK(in_quotes("a\x1b[2J") == "\"a?[2J\"");
}

TEST_CASE("the page cache forgets what is unused, and keeps what is not", "[core]") {
    PageCache<int> cache{8};
    int made = 0;
    const auto get = [&](int x) { return *cache.get({0, {x, 0}}, [&] { return ++made, x; }); };
    for (int x = 1; x <= 100; ++x) REQUIRE(get(0) + get(x) == x);
    CHECK(made == 101);
    get(1);
    CHECK(made == 102);
}

TEST_CASE("percentiles go by nearest rank", "[core]") {
    CHECK(median({9.0, 1.0, 5.0}) == 5.0);
    CHECK(percentile({35.0, 15.0, 50.0, 20.0, 40.0}, 30.0) == 20.0);
    CHECK(percentile({35.0, 15.0, 50.0, 20.0, 40.0}, 99.0) == 50.0);
}

TEST_CASE("the rough sine and bearing keep to their stated errors", "[core]") {
    Random random{Seed{26}};
    for (int i = 0; i < 2000; ++i) {
        const double angle_rad = random.between(-200.0, 200.0);
        const vec2 offset = random.between(1e-3f, 1e5f) * vec2{random.on_sphere()};
        CAPTURE(angle_rad, offset.x, offset.y);
        REQUIRE_THAT(rough_sine(angle_rad), WithinAbs(std::sin(angle_rad), 2e-4));
        REQUIRE_THAT(rough_bearing_rad(offset), WithinAbs(std::atan2(offset.x, offset.y), 2e-5));
    }
}

TEST_CASE("the pager goes on after a page has failed", "[core]") {
    std::atomic<bool> begun = false;
    std::atomic<bool> made = false;
    Pager pager;
    pager.request({{0.0, [&] {
                        begun = true;
                        throw std::runtime_error{"no room"};
                    }}});
    while (!begun) std::this_thread::yield();
    bool told = false;
    for (int tries = 0; !(told && made) && tries < 5000; ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds{2});
        try {
            pager.request(told ? PageRequests{{0.0, [&] { made = true; }}} : PageRequests{});
        } catch (const std::runtime_error&) {
            told = true;
        }
    }
    CHECK(told);
    CHECK(made);
}

}  // namespace
}  // namespace eyepoint::test
