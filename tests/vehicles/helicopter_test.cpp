#include "tests/support/catch.h"
#include "tests/support/scenes.h"
#include "tests/vehicles/driving.h"

namespace eyepoint::test {
namespace {

constexpr Controls hover{.collective = 0.5};

// The A109's flight test, as in Heffley and Mnich (1988). The margins are that test's scatter.
TEST_CASE("the hover matches the flight test", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 40.0});
    hold(*helicopter, hover, 40.0);
    CHECK_THAT(helicopter->reading("power_kw"), WithinAbs(485.0, 30.0));
    CHECK_THAT(helicopter->reading("collective_deg"), WithinAbs(12.2, 0.7));
    CHECK_THAT(attitude_of(*helicopter).pitch_deg, WithinAbs(5.1, 2.0));
    CHECK_THAT(attitude_of(*helicopter).roll_deg, WithinAbs(-2.2, 2.0));
    CHECK(glm::distance(position_of(*helicopter), dvec3{0.0, 0.0, 41.54}) < 1.5);

    const double hover_kw = helicopter->reading("power_kw");
    SECTION("it takes less power near the ground") {
        const auto low = make_vehicle(world, {.above_ground_m = 1.0});
        hold(*low, hover, 20.0);
        CHECK_FALSE(low->on_ground());
        CHECK(low->reading("power_kw") < hover_kw - 15.0);
    }
    SECTION(
        "at 27 m/s its power lies between the flight's 250 kW and the 306 of Heffley's model, within the "
        "scatter") {
        hold(*helicopter, {.collective = 0.5, .cyclic_forward = 0.61}, 40.0);
        CHECK_THAT(speed_of(*helicopter), WithinAbs(27.0, 1.0));
        CHECK_THAT(wrap_signed_deg(attitude_of(*helicopter).heading_deg), WithinAbs(0.0, 0.5));
        CHECK_THAT(helicopter->reading("power_kw"), WithinAbs(278.0, 58.0));
    }
}

TEST_CASE("each control moves it the way that its name says", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const Assist assist = GENERATE(Assist::on, Assist::off);
    const Controls steady = assist == Assist::on ? hover : Controls{.collective = 0.46, .pedal = -0.35};
    const auto after = [&](double Controls::*control) {
        auto helicopter = make_vehicle(world, {.above_ground_m = 100.0});
        Controls controls = steady;
        if (control != nullptr) controls.*control += 0.15;
        hold(*helicopter, controls, 2.0, assist);
        return dvec4{position_of(*helicopter), wrap_signed_deg(attitude_of(*helicopter).heading_deg)};
    };
    const dvec4 unmoved = after(nullptr);
    CHECK(after(&Controls::cyclic_right).x > unmoved.x + 0.1);
    CHECK(after(&Controls::cyclic_forward).y > unmoved.y + 0.1);
    CHECK(after(&Controls::collective).z > unmoved.z + 0.5);
    CHECK(after(&Controls::pedal).w > unmoved.w + 3.0);
}

TEST_CASE("it stays parked on a slope", "[vehicles]") {
    const World world = inclined_world(Body::earth, {0.1, -0.1});
    const auto helicopter = make_vehicle(world, {.heading_deg = 70.0});
    const dvec3 start_m = position_of(*helicopter);
    hold(*helicopter, {}, 30.0, GENERATE(Assist::on, Assist::off));
    CHECK(glm::distance(position_of(*helicopter), start_m) < 0.1);
}

TEST_CASE("however the keys are mashed, letting go hovers and holding down lands softly", "[vehicles]") {
    const std::uint64_t seed = GENERATE(range(1U, 13U));
    CAPTURE(seed);
    Random random{Seed{seed}};
    const World world = inclined_world(Body::earth, 0.2 * (random.in_square() - 0.5));
    const auto helicopter = make_vehicle(world, {.heading_deg = random.between(0.0, 360.0)});
    hold(*helicopter, {.collective = 0.9}, 4.0);
    const auto key = [&] { return random.below(3) - 1.0; };
    for (int burst = 0; burst < 20; ++burst) {
        const Controls controls{
            .collective = 0.5 + 0.4 * key(), .cyclic_forward = key(), .cyclic_right = key(), .pedal = key()};
        hold(*helicopter, controls, random.between(0.2, 4.0));
        REQUIRE_FALSE(helicopter->wrecked());
    }
    hold(*helicopter, {.collective = 0.7}, 5.0);
    hold(*helicopter, hover, 25.0);
    CHECK(speed_of(*helicopter) < 0.5);

    double sink_m_s = 0.0;
    for (int tenth = 0; tenth < 1500 && !helicopter->on_ground(); ++tenth) {
        sink_m_s = -helicopter->body().velocity_m_s.z;
        hold(*helicopter, {.collective = 0.1}, 0.1);
    }
    CHECK(sink_m_s < 1.2);
    hold(*helicopter, {.collective = 0.1}, 5.0);
    CHECK(helicopter->on_ground());
    CHECK_FALSE(helicopter->wrecked());
    CHECK(speed_of(*helicopter) < 0.05);
}

TEST_CASE("flat out into the mountains, the assist keeps it off the ground", "[vehicles]") {
    const Scene scene = load_scene("forest");
    const auto helicopter =
        make_vehicle(*scene.world, {.heading_deg = GENERATE(40.0, 160.0, 280.0), .above_ground_m = 10.0});
    for (int half_second = 0; half_second < 700; ++half_second) {
        hold(*helicopter, {.collective = 0.5, .cyclic_forward = 1.0}, 0.5);
        REQUIRE_FALSE((helicopter->on_ground() || helicopter->wrecked()));
    }
    CHECK(position_of(*helicopter).z > 800.0);
}

TEST_CASE("climbing in thin air, it holds its heading", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.heading_deg = 90.0, .above_ground_m = 3000.0});
    for (int seconds = 0; seconds < 600; seconds += 5) {
        hold(*helicopter, {.collective = 1.0}, 5.0);
        REQUIRE_THAT(attitude_of(*helicopter).heading_deg, WithinAbs(90.0, 20.0));
    }
    CHECK(position_of(*helicopter).z > 3800.0);
}

TEST_CASE("a crash with no assist ends at rest on the ground", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 60.0});
    hold(*helicopter,
         {.collective = 1.0, .cyclic_forward = GENERATE(-1.0, 0.4), .cyclic_right = 1.0, .pedal = 1.0}, 120.0,
         Assist::off);
    CHECK(helicopter->wrecked());
    CHECK_THAT(position_of(*helicopter).z, WithinAbs(1.0, 1.0));
    CHECK(speed_of(*helicopter) < 0.1);
}

TEST_CASE("a tumbling body keeps its angular momentum", "[vehicles]") {
    const Inertia inertia{1.0, {3.0, 0.0, 0.0, 0.0, 1.0, 0.2, 0.0, 0.2, 2.0}};
    RigidBody body{.spin_rad_s = {0.3, 0.5, 2.0}};
    const dvec3 before = inertia.tensor_kg_m2 * body.spin_rad_s;
    for (int step = 0; step < 20 * steps_per_second; ++step) body.step(inertia, {}, 0.0);
    CHECK(glm::distance(body.pose.rotation * (inertia.tensor_kg_m2 * body.spin_rad_s), before) <
          0.01 * glm::length(before));
}

}  // namespace
}  // namespace eyepoint::test
