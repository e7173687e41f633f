#include <numeric>

#include "core/text.h"
#include "tests/support/catch.h"
#include "tests/support/files.h"
#include "tests/support/scenes.h"
#include "tests/vehicles/driving.h"
#include "vehicles/helicopter/trim.h"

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

TEST_CASE("trim agrees with momentum theory in a hover, and with the model that is flown", "[vehicles]") {
    const Trim trim = trim_for({}, 0.0);
    CHECK_THAT(trim.power_w, WithinRel(462e3, 0.02));  // 253 kW induced, 122 profile, 20 tail and 67 lost
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 100.0});
    hold(*helicopter, {.collective = 0.5, .cyclic_forward = 0.7}, 60.0);
    const Trim cruise = trim_for({}, speed_of(*helicopter), {air_density_kg_m3(position_of(*helicopter).z)});
    CHECK_THAT(helicopter->reading("power_kw"), WithinRel(cruise.power_w / 1000.0, 0.02));
    CHECK_THAT(attitude_of(*helicopter).pitch_deg, WithinAbs(cruise.attitude.pitch_deg, 0.5));
}

TEST_CASE("trim is near the A109's flight test from 0 to 49 m/s", "[real_terrain]") {
    const std::optional<std::string> file = real_data("helicopter/a109_trim_flight_test.csv");
    if (!file) return skip("the flight test's table is not here");
    std::map<std::string, std::vector<double>> errors;
    const std::string table = read_bytes(*file);
    for (const std::string_view line : split(table, '\n')) {
        const std::vector<std::string_view> fields = split(line, ',');
        if (fields.size() != 4 || parse_number(fields[1]).value_or(-1.0) < 0.0) continue;
        const Trim trim = trim_for({}, *parse_number(fields[1]));
        const double ours = fields[0] == "power"        ? trim.power_w / 1000.0
                            : fields[0] == "collective" ? trim.pitch.collective_deg
                                                        : trim.attitude.pitch_deg;
        errors[std::string{fields[0]}].push_back(ours - *parse_number(fields[2]));
    }
    for (const auto& [name, most] : {std::pair{"power", 30.0}, {"collective", 1.2}, {"pitch", 2.5}}) {
        const std::vector<double>& each = errors.at(name);
        const double rms = std::sqrt(std::inner_product(each.begin(), each.end(), each.begin(), 0.0) /
                                     static_cast<double>(each.size()));
        WARN(name << " is " << rms << " RMS from " << each.size() << " points");
        CHECK(rms <= most);
    }
}

TEST_CASE("the least power is between 22 and 38 m/s", "[vehicles]") {
    std::vector<double> power_w;
    for (int speed_m_s = 0; speed_m_s <= 60; ++speed_m_s) power_w.push_back(trim_for({}, speed_m_s).power_w);
    const auto cheapest_m_s = std::ranges::min_element(power_w) - power_w.begin();
    CHECK((cheapest_m_s > 22 && cheapest_m_s < 38));
}

TEST_CASE("near the ground, thrust at equal induced power is Cheeseman and Bennett's", "[vehicles]") {
    const Rotor rotor = HelicopterSpec{}.main_rotor;
    const auto thrust_n = [&](double height_m) {
        RotorState state;
        double pitch_rad = 0.2;
        const double profile_w =
            1.225 * rotor.area_m2() * rotor.solidity * rotor.drag_coefficient / 8.0 * std::pow(221.2, 3);
        for (int step = 0; step < 5000; ++step) {
            state.step(rotor, {1.225, 0.0, 0.0, pitch_rad, height_m});
            pitch_rad += 2e-9 * (profile_w + 250e3 - state.power_w);
        }
        return state.thrust_n;
    };
    const double radii = GENERATE(0.6, 1.0, 2.0);
    CHECK_THAT(thrust_n(radii * rotor.radius_m) / thrust_n(infinity),
               WithinRel(1.0 / (1.0 - square(0.25 / radii)), 0.005));
}

TEST_CASE("with no engine it autorotates at 30 m/s, sinking at 7 to 12 m/s", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 700.0});
    hold(*helicopter, {.collective = 0.5, .cyclic_forward = 0.68}, 30.0);
    hold(*helicopter, {.collective = 0.5, .cyclic_forward = 0.68, .engine_failure = 1.0}, 50.0);
    WARN("it sinks at " << -helicopter->reading("climb_m_s") << " m/s");
    CHECK_THAT(helicopter->reading("airspeed_m_s"), WithinAbs(30.0, 2.0));
    CHECK_THAT(helicopter->reading("climb_m_s"), WithinAbs(-9.5, 2.5));
    CHECK_THAT(helicopter->reading("rotor_rpm"), WithinRel(385.0, 0.05));
    CHECK(helicopter->reading("power_kw") < 1e-6);
}

TEST_CASE("past its power the rotor droops, and in a vortex ring hover power cannot stop the sink",
          "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 600.0});
    const double lever = trim_for({}, 0.0, {air_density_kg_m3(600.0)}).pitch.controls().collective;
    SECTION("droop") {
        hold(*helicopter, {.collective = 0.8}, 8.0, Assist::attitude);
        CHECK(helicopter->reading("rotor_rpm") < 0.92 * 385.0);
        CHECK(helicopter->reading("power_kw") <= 626.0);
    }
    SECTION("ring") {
        hold(*helicopter, {.collective = lever - 0.1}, 8.0, Assist::attitude);
        hold(*helicopter, {.collective = lever}, 3.0, Assist::attitude);
        CHECK(helicopter->reading("vortex_ring") > 0.5);
        CHECK(helicopter->reading("climb_m_s") < -6.0);
        hold(*helicopter, {.collective = lever, .cyclic_forward = 0.4}, 15.0,
             Assist::attitude);  // flying forward is the way out
        CHECK(helicopter->reading("vortex_ring") == 0.0);
    }
}

TEST_CASE("the standard air is 0.9093 kg/m3 at 3 km, and warm air is thinner", "[vehicles]") {
    CHECK_THAT(air_density_kg_m3(3000.0), WithinAbs(0.9093, 0.0005));
    CHECK_THAT(air_density_kg_m3(0.0, 20.0), WithinAbs(101'325.0 / (287.053 * 308.15), 1e-4));
}

TEST_CASE("position hold keeps its place in a gusty wind, which gives translational lift", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto helicopter = make_vehicle(world, {.above_ground_m = 50.0});
    const auto blow = [&](double seconds) {
        for (int step = 0; step < seconds * steps_per_second; ++step)
            helicopter->step(hover, {.wind = {12.0, 20.0, 1.0}});
        return position_of(*helicopter);
    };
    const dvec3 settled_m = blow(30.0);
    CHECK(glm::distance(dvec2{blow(90.0)}, dvec2{settled_m}) < 1.0);
    CHECK(helicopter->reading("power_kw") < 420.0);
}

TEST_CASE("rate damping calms a pulse, and attitude hold takes the lean that is asked", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const auto roll_after = [&](Assist assist, double stick, double seconds) {
        const auto helicopter = make_vehicle(world, {.above_ground_m = 100.0});
        const double start_deg = attitude_of(*helicopter).roll_deg;
        Controls controls =
            assist == Assist::attitude ? Controls{.collective = 0.46} : trim_for({}, 0.0).pitch.controls();
        controls.cyclic_right += stick;
        hold(*helicopter, controls, seconds, assist);
        return attitude_of(*helicopter).roll_deg - start_deg;
    };
    CHECK(roll_after(Assist::rate, 0.2, 0.6) < 0.6 * roll_after(Assist::off, 0.2, 0.6));
    CHECK_THAT(roll_after(Assist::attitude, 0.2, 4.0), WithinAbs(7.0, 1.5));
}

TEST_CASE("each control moves it the way that its name says", "[vehicles]") {
    const World world = inclined_world(Body::earth, {});
    const Assist assist = GENERATE(Assist::position, Assist::off);
    const Controls steady = assist == Assist::position ? hover : Controls{.collective = 0.46, .pedal = -0.35};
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
    hold(*helicopter, {}, 30.0, GENERATE(Assist::position, Assist::off));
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
    const Scene scene = scene_of(
        "[world]\nseed = 8\n[terrain]\nkind = 'procedural'\nheight_m = 400\nrelief_m = "
        "45\n[mountains]\nheight_m = 2300\ndistance_m = 5200\n");
    const auto helicopter =
        make_vehicle(*scene.world, {.heading_deg = GENERATE(40.0, 160.0, 280.0), .above_ground_m = 10.0});
    for (int half_second = 0; half_second < 700; ++half_second) {
        hold(*helicopter, {.collective = 0.5, .cyclic_forward = 1.0}, 0.5);
        CAPTURE(helicopter->crash(), position_of(*helicopter).z, speed_of(*helicopter));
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
    CHECK(position_of(*helicopter).z > 3200.0);
    CHECK(helicopter->reading("rotor_rpm") >
          0.96 * 385.0);  // at its ceiling, it gives up the climb and not the rotor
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
