// The helicopter's power, fuel, engines, wind and sling load.
#include "tests/support/catch.h"
#include "tests/support/scenes.h"
#include "tests/vehicles/driving.h"
#include "vehicles/helicopter/drive_losses.h"
#include "vehicles/helicopter/sling_load.h"
#include "vehicles/helicopter/trim.h"
#include "vehicles/helicopter/trimmer.h"
#include "vehicles/local_wind.h"

namespace eyepoint::test {
namespace {

// The A109's flight test, as in Heffley and Mnich (1988), whose scatter is 30 kW.
TEST_CASE("power in the cruise is within the flight test's scatter", "[vehicles]") {
    for (const auto& [speed_m_s, flown_kw] : {std::pair{22.12, 294.6},
                                              {27.27, 249.8},
                                              {29.32, 268.4},
                                              {34.47, 290.8},
                                              {40.13, 302.0},
                                              {44.76, 302.0},
                                              {48.87, 328.1}})
        CHECK_THAT(trim_for({}, speed_m_s).power_w / 1000.0, WithinAbs(flown_kw, 30.0));
}

TEST_CASE("whatever its losses_kw, a hover takes that much more than with none", "[vehicles]") {
    Random random{Seed{GENERATE(range(1U, 7U))}};
    HelicopterSpec spec{.mass_kg = random.between(1500.0, 2800.0), .losses_kw = 0.0};
    const double ideal_w = trim_for(spec, 0.0).power_w;
    spec.losses_kw = random.between(10.0, 120.0);
    // The wash on the fuselage adds 2% to the thrust, which the sharing out leaves aside.
    CHECK_THAT(trim_for(spec, 0.0).power_w - ideal_w, WithinRel(1000.0 * spec.losses_kw, 0.04));
    CHECK(DriveLosses::of(spec).accessories_w >= -1e-6);
}

TEST_CASE("the assisted autorotation is a steady glide, and its running landing stays upright",
          "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 400.0});
    const double stick = GENERATE(0.55, 0.7, 0.85);
    hold(*helicopter, {.collective = 0.5, .cyclic_forward = stick}, 25.0);
    const Controls gliding{.collective = 0.5, .cyclic_forward = stick, .engine_failure = 1.0};
    hold(*helicopter, gliding, 7.0);
    dvec2 sink_m_s{infinity, 0.0};
    while (helicopter->telemetry().radar_height_m > 30.0) {
        hold(*helicopter, gliding, 0.25);
        const double now_m_s = -helicopter->telemetry().climb_m_s;
        sink_m_s = {std::min(sink_m_s[0], now_m_s), std::max(sink_m_s[1], now_m_s)};
        REQUIRE_THAT(helicopter->telemetry().rotor_rpm, WithinRel(385.0, 0.04));
    }
    CHECK(sink_m_s[1] - sink_m_s[0] < 1.0);
    CHECK(helicopter->telemetry().engine_percent < 20.0);  // the needles have split
    hold(*helicopter, gliding, 40.0);
    CHECK(helicopter->crash().empty());
    CHECK(speed_of(*helicopter) < 0.1);
}

TEST_CASE("fuel burns by Willans's line, lightens the aircraft, and stops the engines when it is gone",
          "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 1000.0, .fuel_share = 0.1});
    const Controls hover{.collective = 0.5};
    hold(*helicopter, hover, 10.0);
    const Telemetry early = helicopter->telemetry();
    hold(*helicopter, hover, 36.0);
    CHECK_THAT(early.fuel_kg - helicopter->telemetry().fuel_kg,
               WithinRel(0.4 * (0.25 * 626.0 + 0.75 * early.power_kw) / 100.0, 0.01));
    while (helicopter->telemetry().fuel_kg > 0.1) hold(*helicopter, hover, 1.0);
    CHECK(helicopter->telemetry().power_kw <
          early.power_kw - 5.0);  // 1.8% less weight, and induced power goes as its 3/2 power
    hold(*helicopter, hover, 6.0);
    CHECK((helicopter->telemetry().fuel_kg == 0.0 && helicopter->telemetry().power_kw < 1.0));

    const auto unburnt = make_vehicle(world, {});
    for (int step = 0; step < 1000; ++step) unburnt->step({}, {.burns_fuel = false});
    CHECK(unburnt->telemetry().fuel_kg == Approx(0.18 * 2450.0));
}

TEST_CASE("from cold it stays still, starts within a minute, flies, and shuts down again", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.heading_deg = 90.0, .cold = true});
    hold(*helicopter, {.shutdown = 1.0}, 2.0);
    CHECK((helicopter->telemetry().rotor_rpm == 0.0 && helicopter->telemetry().fuel_kg == Approx(441.0)));
    hold(*helicopter, {.collective = 0.9}, 25.0);
    CHECK((helicopter->on_ground() && helicopter->telemetry().rotor_rpm < 300.0));
    CHECK_THAT(attitude_of(*helicopter).heading_deg, WithinAbs(90.0, 1.0));
    hold(*helicopter, {.collective = 0.7}, 30.0);
    CHECK(helicopter->telemetry().radar_height_m > 3.0);
    hold(*helicopter, {}, 30.0);
    hold(*helicopter, {.shutdown = 1.0}, 90.0);
    CHECK((helicopter->crash().empty() && helicopter->telemetry().rotor_rpm == 0.0 &&
           helicopter->telemetry().gas_percent < 1.0));
}

// Its mean and its standard deviation over two minutes, of a wind of 8 m/s from the west.
std::pair<dvec3, double> wind_at(const World& world, Place place, double height_m) {
    constexpr int steps = 120 * steps_per_second;
    LocalWind local;
    const dvec3 position_m{place, world.terrain().height_m(place) + height_m};
    dvec3 sum{0.0};
    double squares = 0.0;
    for (int step = 0; step < steps; ++step) {
        const dvec3 wind_m_s =
            local.step({8.0, 270.0}, step * step_s, WorldQuery{world}, position_m, height_m);
        sum += wind_m_s / double{steps};
        squares += square(wind_m_s.x) / steps;
    }
    return {sum, std::sqrt(std::max(squares - square(sum.x), 0.0))};
}

TEST_CASE("the wind grows with the logarithm of height, and rises up a slope", "[vehicles]") {
    const World level = inclined_world(Body::earth, {});
    CHECK(wind_at(level, {}, 10.0).first.x == Approx(8.0));
    CHECK(wind_at(level, {}, 100.0).first.x == Approx(8.0 * std::log(100.0 / 0.03) / std::log(10.0 / 0.03)));
    CHECK(wind_at(level, {}, 10.0).second < 1e-3);
    const dvec3 upslope_m_s = wind_at(inclined_world(Body::earth, {0.2, 0.0}), {}, 20.0).first;
    CHECK_THAT(upslope_m_s.z / upslope_m_s.x, WithinAbs(0.2, 0.03));
}

TEST_CASE("behind trees or a ridge the wind is slower and rough, and before them it is not", "[vehicles]") {
    const Scene scene = scene_of(GENERATE(as<std::string>{}, "[woods]\ncover = 1\nradius_m = 100\n",
                                          "[[crater]]\neast_m = 0\nnorth_m = 0\nradius_m = 30\ndepth_m = "
                                          "1\nrim_radius_m = 110\nrim_height_m = 35\n"));
    const auto [lee_m_s, lee_roughness] = wind_at(*scene.world, {130.0, 0.0}, 10.0);
    const auto [open_m_s, open_roughness] = wind_at(*scene.world, {-130.0, 0.0}, 10.0);
    CHECK(lee_m_s.x < 0.7 * open_m_s.x);
    CHECK((lee_roughness > 0.5 && open_roughness < 1e-3));
}

TEST_CASE("a sling load weighs on its hook, and swings with a pendulum's period", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    RigidBody aircraft{{{0.0, 0.0, 50.0}}};
    SlingLoad load{200.0, aircraft, world.terrain()};
    aircraft.pose.position_m.x = 0.5;
    std::vector<double> crossings_s;
    Loads loads;
    for (int step = 0; step < 30 * steps_per_second; ++step) {
        const double before_m = load.position_m().x;
        load.step(aircraft, dvec3{0.0}, 1.225, WorldQuery{world}, loads = {});
        if (before_m < 0.5 && load.position_m().x >= 0.5) crossings_s.push_back(step * step_s);
    }
    CHECK_THAT(crossings_s.at(4) - crossings_s.at(3),
               WithinRel(2.0 * pi * std::sqrt(8.12 / 9.81), 0.01));  // with its stretch
    CHECK_THAT(loads.force_n.z, WithinRel(-200.0 * 9.81, 0.02));
}

TEST_CASE("a load takes power to hold, and falls to the ground when it is released", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 40.0, .load_kg = 200.0});
    hold(*helicopter, {.collective = 0.5}, 20.0);
    const double laden_kw = helicopter->telemetry().power_kw;
    hold(*helicopter, {.collective = 0.5, .release = 1.0}, 20.0);
    const Telemetry now = helicopter->telemetry();
    CHECK_THAT(laden_kw - now.power_kw, WithinRel(1.15 * 253.0 * (std::pow(2650.0 / 2450.0, 1.5) - 1.0),
                                                  0.25));  // and the tail's share
    CHECK(now.load_kg == 0.0);
    CHECK_THAT(position_of(*helicopter).z + now.load_up_m, WithinAbs(crate_half_m, 0.01));
}

TEST_CASE("trim holds the controls where they were, and counts the hand again once it has let go",
          "[vehicles]") {
    Trimmer trimmer;
    const auto forward_for = [&](double hand, double beep = 0.0) {
        return trimmer.step({.cyclic_forward = hand}, {0.0, beep}).cyclic_forward;
    };
    CHECK(forward_for(0.4) == 0.4);
    trimmer.trim_here();
    for (const double hand : {0.4, 0.2, 0.0}) CHECK(forward_for(hand) == 0.4);
    CHECK(forward_for(0.1) == Approx(0.5));
    CHECK(forward_for(0.0, -1.0) < 0.4);
    trimmer.reset();
    CHECK(forward_for(0.0) == 0.0);
}

}  // namespace
}  // namespace eyepoint::test
