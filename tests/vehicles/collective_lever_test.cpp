#include "vehicles/helicopter/collective_lever.h"

#include "tests/support/catch.h"
#include "tests/support/scenes.h"
#include "tests/vehicles/driving.h"

namespace eyepoint::test {
namespace {

constexpr std::array all_assists{Assist::off, Assist::rate, Assist::attitude, Assist::position};

struct LeverRig {
    explicit LeverRig(double above_ground_m = 0.0, dvec2 slope = {})
        : world{inclined_world(Body::earth, slope)},
          helicopter{make_vehicle(world, {.above_ground_m = above_ground_m})} {}

    void run(double seconds, Assist assist, std::optional<CollectiveAxis> axis = {}, double keys = 0.0) {
        for (int step = 0; step < seconds * steps_per_second; ++step)
            helicopter->step({.collective = lever.step(keys, axis, assist, *helicopter)}, {assist, wind});
    }

    World world;
    std::unique_ptr<Vehicle> helicopter;
    CollectiveLever lever;
    Wind wind;
};

TEST_CASE("a parked helicopter stays parked, whatever the assist, its changes, and the idle devices",
          "[vehicles]") {
    Random random{Seed{GENERATE(range(1U, 13U))}};
    LeverRig rig{0.0, 0.06 * random.in_square()};
    rig.wind = {.speed_m_s = random.between(0.0, 10.0), .from_deg = random.between(0.0, 360.0)};
    const std::array<std::optional<CollectiveAxis>, 4> idle_devices{std::nullopt, CollectiveAxis{0.5, true},
                                                                    CollectiveAxis{0.5},
                                                                    CollectiveAxis{random.between(0.1, 1.0)}};
    const auto axis = idle_devices.at(static_cast<std::size_t>(random.below(4)));
    const dvec3 start_m = position_of(*rig.helicopter);
    for (const int first = random.below(4); const int turn : {0, 1, 2, 3, 4}) {
        rig.run(4.0, all_assists.at(static_cast<std::size_t>((first + turn) % 4)), axis);
        CHECK(rig.helicopter->on_ground());
        CHECK(rig.helicopter->reading("collective_deg") == Approx(4.0));  // the bottom of its travel
    }
    CHECK(glm::distance(position_of(*rig.helicopter), start_m) < 0.1);
    CHECK_THAT(wrap_signed_deg(attitude_of(*rig.helicopter).heading_deg), WithinAbs(0.0, 1.0));
}

TEST_CASE("a raised lever takes control once it has been lowered, and stays put if it is unplugged",
          "[vehicles]") {
    LeverRig rig;
    rig.run(1.0, Assist::attitude, CollectiveAxis{0.6});
    CHECK(rig.lever.awaits_lowering());
    rig.run(0.1, Assist::attitude, CollectiveAxis{0.0});
    CHECK_FALSE(rig.lever.awaits_lowering());
    rig.run(1.0, Assist::attitude, CollectiveAxis{0.2});
    rig.run(1.0, Assist::attitude);
    CHECK(rig.helicopter->reading("collective_deg") == Approx(4.0 + 0.2 * 17.0));
}

TEST_CASE("keys and a gamepad's stick move the lever at a rate, and it stays where it is left",
          "[vehicles]") {
    LeverRig rig;
    rig.run(1.0, Assist::off, {}, 1.0);
    rig.run(0.4, Assist::off, CollectiveAxis{1.0, true});
    rig.run(1.0, Assist::off, CollectiveAxis{0.5, true});
    CHECK(rig.helicopter->reading("collective_deg") == Approx(4.0 + (0.12 + 0.4 * 0.25) * 17.0));
}

TEST_CASE("in the air the lever takes over at the blades' own pitch", "[vehicles]") {
    LeverRig rig{50.0};
    rig.run(GENERATE(0.0, 10.0), Assist::position);
    const double hover_deg = rig.helicopter->reading("collective_deg");
    rig.run(2.0, Assist::attitude);
    CHECK(rig.helicopter->reading("collective_deg") == Approx(hover_deg));
    CHECK_THAT(rig.helicopter->reading("climb_m_s"), WithinAbs(0.0, 0.3));
}

}  // namespace
}  // namespace eyepoint::test
