#include "tests/support/catch.h"
#include "tests/support/scenes.h"
#include "tests/vehicles/driving.h"

namespace eyepoint::test {
namespace {

constexpr VehicleStart rover_start{.kind = VehicleKind::rover};

TEST_CASE("the rover falls in lunar gravity", "[vehicles]") {
    const World world = inclined_world(Body::moon, {});
    const auto rover = make_vehicle(world, {.kind = VehicleKind::rover, .above_ground_m = 20.0});
    hold(*rover, {}, 3.0);
    CHECK_THAT(position_of(*rover).z, WithinAbs(20.6 - 0.5 * 1.62 * 9.0, 0.05));
}

TEST_CASE("its attitude is that of the ground under its wheels", "[vehicles]") {
    const World world = inclined_world(Body::moon, {0.0, std::tan(glm::radians(10.0))});
    const auto [heading_deg, pitch_deg, roll_deg] =
        GENERATE(Attitude{0.0, 10.0, 0.0}, Attitude{90.0, 0.0, 10.0}, Attitude{180.0, -10.0, 0.0});
    const auto rover = make_vehicle(world, {.kind = VehicleKind::rover, .heading_deg = heading_deg});
    hold(*rover, {}, 20.0);
    // The downhill springs take more of the load, and lean it a little farther.
    CHECK_THAT(attitude_of(*rover).pitch_deg, WithinAbs(pitch_deg, 0.7));
    CHECK_THAT(attitude_of(*rover).roll_deg, WithinAbs(roll_deg, 0.7));
    CHECK(speed_of(*rover) < 1e-3);
}

TEST_CASE("on the level it has the Apollo rover's speed, energy, brakes and turning circle", "[vehicles]") {
    const World world = inclined_world(Body::moon, {});
    const auto rover = make_vehicle(world, rover_start);
    SECTION("straight") {
        hold(*rover, {.throttle = 1.0}, 280.0);
        CHECK_THAT(speed_of(*rover), WithinAbs(3.6, 0.1));
        CHECK_THAT(reading(*rover, "energy_wh") / position_of(*rover).y * 1000.0,
                   WithinAbs(58.5, 6.0));  // 57 to 60 Wh/km were used
        const double braked_at_m = position_of(*rover).y;
        hold(*rover, {.brake = 1.0}, 8.0);
        CHECK_THAT(position_of(*rover).y - braked_at_m, WithinRel(3.6 * 3.6 / (2.0 * 0.7 * 1.62), 0.1));
    }
    SECTION("on full right lock") {
        double farthest_east_m = 0.0;
        hold(*rover, {.steer = 1.0}, 2.0);
        for (int i = 0; i < 400; ++i) {
            hold(*rover, {.throttle = 0.15, .steer = 1.0}, 0.1);
            farthest_east_m = std::max(farthest_east_m, position_of(*rover).x);
        }
        CHECK_THAT(std::hypot(0.5 * farthest_east_m + 1.83 / 2.0, 2.29 / 2.0),
                   WithinAbs(3.1, 0.15));  // at the outer wheels
    }
}

TEST_CASE("it climbs 20 degrees, slipping more, but not 30", "[vehicles]") {
    const auto climb = [](double slope_deg) {
        const World world = inclined_world(Body::moon, {0.0, std::tan(glm::radians(slope_deg))});
        const auto rover = make_vehicle(world, rover_start);
        hold(*rover, {.throttle = 1.0}, 30.0);
        return std::pair{position_of(*rover).y, reading(*rover, "slip")};
    };
    CHECK(climb(20.0).first > 10.0);
    CHECK(climb(20.0).second > 3.0 * climb(0.0).second);
    CHECK(climb(30.0).first < 0.5);
}

TEST_CASE("it can drive on the Earth too", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto rover = make_vehicle(world, rover_start);
    hold(*rover, {.throttle = 1.0}, 20.0);
    CHECK(speed_of(*rover) > 3.0);
}

TEST_CASE("random driving over craters never takes it through the ground", "[vehicles]") {
    const Scene scene = load_scene("moon");
    Random random{Seed{GENERATE(1U, 2U, 3U)}};
    const auto rover =
        make_vehicle(*scene.world, {.kind = VehicleKind::rover, .place = 500.0 * random.in_square()});
    for (int burst = 0; burst < 40; ++burst) {
        hold(*rover, {.throttle = random.between(-0.2, 1.0), .steer = random.between(-1.0, 1.0)}, 1.5);
        REQUIRE_THAT(position_of(*rover).z - scene.world->terrain().height_m(Place{position_of(*rover)}),
                     WithinAbs(1.0, 0.9));
    }
}

}  // namespace
}  // namespace eyepoint::test
