#include "scene/query/contact_cache.h"
#include "scene/world/live_objects.h"
#include "tests/support/catch.h"
#include "tests/support/made_models.h"
#include "tests/support/scenes.h"
#include "tests/vehicles/driving.h"

namespace eyepoint::test {
namespace {

constexpr double rover_nose_m = 1.55;  // ahead of its middle: half the wheelbase and a wheel's radius

// Vehicles that are stepped together, each seeing the others as they stood before the step.
struct Traffic {
    explicit Traffic(const std::string& text) : scene{scene_of(text)} {
        for (const LiveObject& object : scene.live_objects) objects.add(object);
    }

    Vehicle& add(const VehicleStart& start, const Controls& held = {}) {
        controls.push_back(held);
        return *vehicles.emplace_back(make_vehicle(*scene.world, start));
    }
    void step() {
        if (steps % 12 == 0) {
            now.time_s = steps * step_s;
            objects.show_in(now);
        }
        ++steps;
        std::vector<Figure> figures;
        for (std::uint32_t i = 0; i < vehicles.size(); ++i) {
            figures.push_back(vehicles[i]->figure(SeenFrom::outside));
            figures.back().velocity_m_s = vehicles[i]->body().velocity_m_s;
            figures.back().entity = i;
        }
        for (std::size_t i = 0; i < vehicles.size(); ++i) {
            std::vector<Figure> others = figures;
            others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
            vehicles[i]->step(controls[i], {.live_objects = {now.still, now.moving}, .vehicles = others});
        }
        if (!first_strike) first_strike = vehicles[0]->telemetry().strike;
        farthest_north_m = std::max(farthest_north_m, position_of(*vehicles[0]).y);
    }
    void run(double seconds) {
        for (int left = floor_to_int(seconds * steps_per_second); left > 0; --left) step();
    }

    Scene scene;
    LiveObjects objects{scene.world};
    Snapshot now;
    std::vector<std::unique_ptr<Vehicle>> vehicles;
    std::vector<Controls> controls;
    int steps = 0;
    // Of the first vehicle.
    std::optional<Strike> first_strike;
    double farthest_north_m = -infinity;
};

const std::string block_group =
    "[[group]]\nname = 'block'\nsolid = {center_m = [0, 0, 1], size_m = [6, 2, 2]}\n"
    "[[instance]]\ngroup = 'block'\n";

TEST_CASE("at its top speed the rover stops at every kind of solid thing, however thin", "[vehicles]") {
    MadeGltf made;
    // The near side of each is 60 m north.
    using Case = std::pair<std::string, Label>;
    for (const auto& [things, label] :
         {Case{"[[tree]]\neast_m = 0\nnorth_m = 60.3\nheight_m = 15\n", Label::tree},
          Case{"[[solid]]\ncenter_m = [0, 60, 1]\nsize_m = [20, 0.01, 2]\n", Label::structure},
          Case{"[[solid]]\ncenter_m = [0, 60, 0.8]\nsize_m = [20, 0.02, 0.02]\n", Label::structure},
          Case{"[[quadric]]\ncenter_m = [0, 63, 0.6]\nradii_m = [30, 3, 5]\n", Label::structure},
          Case{"[[face]]\ncenter_m = [0, 60, 1]\nsize_m = [20, 2]\nmap = 'rock'\n", Label::structure},
          Case{made_model_table(made, 60.0, 5.0), Label::structure},
          Case{block_group + "north_m = 61\nname = 'parked'\n", Label::structure},
          Case{block_group + "north_m = 61\nswing_deg = 0.5\n", Label::structure}})
        for (const std::string body : {"earth", "moon"}) {
            CAPTURE(things, body);
            Traffic traffic{fmt::format("[world]\nbody = '{}'\n{}", body, things)};
            traffic.add({.kind = VehicleKind::rover}, {.throttle = 1.0});
            traffic.run(32.0);
            CHECK_THAT(traffic.farthest_north_m, WithinAbs(60.0 - rover_nose_m, 0.45));
            REQUIRE(traffic.first_strike);
            CHECK((traffic.first_strike->label == label && traffic.first_strike->object != 0));
            CHECK(traffic.first_strike->speed_m_s > 2.5);
        }
}

TEST_CASE("the rover stops at the milk truck", "[real_terrain]") {
    const std::optional<std::string> truck = real_data("models/CesiumMilkTruck.glb");
    if (!truck) return skip("the real files are not here");
    Traffic traffic{"[[model]]\nfile = '" + *truck + "'\nnorth_m = 30\nheading_deg = 90\n"};
    traffic.add({.kind = VehicleKind::rover}, {.throttle = 1.0});
    traffic.run(25.0);
    CHECK_THAT(traffic.farthest_north_m,
               WithinAbs(30.0 - 2.43 - rover_nose_m, 0.45));  // half its length, from its accessors
}

TEST_CASE("a bush gives way, and so does what the rover starts within", "[vehicles]") {
    for (const std::string& things :
         {std::string{"[[tree]]\neast_m = 0\nnorth_m = 10\nspecies = 'bush'\nheight_m = 3\n"},
          std::string{"[[tree]]\neast_m = 0\nnorth_m = 0\n"}, block_group + "name = 'here'\n"}) {
        CAPTURE(things);
        Traffic traffic{things};
        const Vehicle& rover = traffic.add({.kind = VehicleKind::rover}, {.throttle = 1.0});
        traffic.run(15.0);
        CHECK((position_of(rover).y > 20.0 && !traffic.first_strike));
    }
}

TEST_CASE("the rover's mast stays out of the lander's hull", "[vehicles]") {
    // The hull is a cross of boxes from 1.375 m up, which reach 2.1 m from its middle.
    for (const double east_m : {-1.2, 0.0, 0.9}) {
        Traffic traffic{
            fmt::format("[world]\nbody = 'moon'\n[[instance]]\ngroup = 'lander'\nnorth_m = 15\neast_m = {}\n"
                        "up_m = 0.44\nheading_deg = 45\n",
                        east_m)};
        const Vehicle& rover = traffic.add({.kind = VehicleKind::rover}, {.throttle = 0.6});
        const Pose lander{{east_m, 15.0, 0.44}, to_rotation({45.0})};
        for (int step = 0; step < 25 * steps_per_second; ++step) {
            traffic.step();
            const dvec3 mast_m = glm::conjugate(lander.rotation) *
                                 (rover.body().pose.apply(dvec3{0.42, 1.42, 1.3}) - lander.position_m);
            if (mast_m.z > 1.4 && std::max(std::abs(mast_m.x), std::abs(mast_m.y)) < 1.55) FAIL(east_m);
        }
        CHECK(traffic.first_strike);
    }
}

TEST_CASE("a moving object pushes the rover before it", "[vehicles]") {
    Traffic traffic{block_group + "north_m = -20\nspeed_m_s = 4\n"};
    const Vehicle& rover = traffic.add({.kind = VehicleKind::rover});
    traffic.run(10.0);
    CHECK_THAT(position_of(rover).y, WithinAbs(-20.0 + 4.0 * 10.0 + 1.0 + rover_nose_m, 0.5));
    CHECK(rover.crash().empty());
}

TEST_CASE("a moving object crushes a vehicle against a wall, and the wreck stays on its own side",
          "[vehicles]") {
    const std::string wall = GENERATE("[[solid]]\ncenter_m = [0, 6, 2]\nsize_m = [60, 0.01, 4]\n",
                                      "[[solid]]\ncenter_m = [0, 6.5, 2]\nsize_m = [60, 1, 4]\n",
                                      "[[quadric]]\ncenter_m = [0, 9, 0.6]\nradii_m = [60, 3, 20]\n");
    const double speed_m_s = GENERATE(0.5, 4.0, 25.0);
    const auto [body, heading_deg] = GENERATE(std::pair{"earth", 0.0}, std::pair{"moon", 70.0});
    CAPTURE(wall, speed_m_s, body);
    Traffic traffic{fmt::format("[world]\nbody = '{}'\n{}{}north_m = {}\nspeed_m_s = {}\n", body, wall,
                                block_group, -3.5 - speed_m_s, speed_m_s)};
    const Vehicle& rover = traffic.add({.kind = VehicleKind::rover, .heading_deg = heading_deg});
    traffic.run(2.0 + 13.0 / speed_m_s);  // until the block is past the wall
    CHECK(rover.crash() == "it was crushed against a structure");
    CHECK(traffic.farthest_north_m < 6.0 - 0.5 * RoverSpec{}.track_m);

    traffic.run(speed_m_s > 10.0 ? 25.0 : 3.0);  // a hard blow throws it far on the Moon
    const dvec3 wreck_m = position_of(rover);
    traffic.controls[0].throttle = -1.0;
    traffic.run(2.0);
    CHECK(glm::distance(position_of(rover), wreck_m) < 0.1);
}

TEST_CASE("a helicopter's wreck is not forced through a wall either", "[vehicles]") {
    Traffic traffic{"[[solid]]\ncenter_m = [0, 9, 4]\nsize_m = [60, 0.01, 8]\n" + block_group +
                    "north_m = -12\nspeed_m_s = 4\n"};
    const Vehicle& helicopter = traffic.add({.heading_deg = 90.0});
    traffic.run(9.0);
    CHECK(helicopter.wrecked());
    CHECK((traffic.farthest_north_m > 5.0 && traffic.farthest_north_m < 9.0));
}

TEST_CASE("what comes down on a rover crushes it against the ground", "[vehicles]") {
    // The slab swings about a level hinge 20 m to the south, from 4 m over the rover to 3 m under it.
    Traffic traffic{
        "[[group]]\nname = 'slab'\nsolid = {center_m = [0, 20, 4], size_m = [8, 8, 0.5]}\n"
        "[[instance]]\ngroup = 'slab'\nnorth_m = -20\naxis = [1, 0, 0]\nswing_deg = 20\nperiod_s = 16\n"};
    const Vehicle& rover = traffic.add({.kind = VehicleKind::rover});
    double lowest_m = infinity;
    while (traffic.steps < 13 * steps_per_second) {
        traffic.step();
        lowest_m = std::min(lowest_m, position_of(rover).z);
    }
    CHECK(rover.crash() == "it was crushed against the ground");
    CHECK(lowest_m > 0.0);
}

TEST_CASE("a rover that is pushed along a wall has room, and is not crushed", "[vehicles]") {
    Traffic traffic{"[[solid]]\ncenter_m = [1.1, 30, 1]\nsize_m = [0.1, 54, 2]\n" + block_group +
                    "north_m = -5\nspeed_m_s = 3\n"};
    const Vehicle& rover =
        traffic.add({.kind = VehicleKind::rover, .place = {-0.2, 0.0}, .heading_deg = 5.0});
    traffic.run(10.0);
    CHECK(rover.crash().empty());
    CHECK(position_of(rover).y > -5.0 + 3.0 * 10.0);
}

TEST_CASE("nothing falls through a thin roof", "[vehicles]") {
    MadeGltf made;
    for (const std::string& roof :
         {std::string{"[[solid]]\ncenter_m = [0, 0, 20]\nsize_m = [200, 200, 0.01]\n"},
          fmt::format("[[model]]\nfile = '{}'\nup_m = 20\nnorth_m = -100\npitch_deg = -90\nscale = 100\n",
                      made.write())})
        for (const VehicleKind kind : {VehicleKind::rover, VehicleKind::helicopter}) {
            CAPTURE(roof, kind);
            Traffic traffic{roof};
            const Vehicle& vehicle = traffic.add({.kind = kind, .above_ground_m = 120.0});
            double lowest_m = infinity;
            for (int tenth = 0; tenth < 100; ++tenth) {
                hold(*traffic.vehicles[0], {.engine_failure = 1.0}, 0.1, Assist::off);
                lowest_m = std::min(lowest_m, position_of(vehicle).z);
            }
            CHECK((lowest_m > 20.0 && lowest_m < 22.0));
        }
}

TEST_CASE("a helicopter at full speed, and then its wreck, stay on their own side of a thin wall",
          "[vehicles]") {
    Traffic traffic{
        fmt::format("[[solid]]\ncenter_m = [0, 800, 100]\nsize_m = [400, {}, 200]\n", GENERATE(1.0, 0.01))};
    const Vehicle& helicopter =
        traffic.add({.above_ground_m = 50.0}, {.collective = 0.5, .cyclic_forward = 1.0});
    traffic.run(45.0);
    CHECK(helicopter.crash() == "the main rotor struck a structure");
    CHECK((traffic.farthest_north_m > 794.0 && traffic.farthest_north_m < 800.0));
    REQUIRE(traffic.first_strike);
    CHECK(traffic.first_strike->speed_m_s > 35.0);
}

TEST_CASE("a rotor that falls fast cannot skip a wire", "[vehicles]") {
    Traffic traffic{"[[solid]]\ncenter_m = [3, 0, 100]\nsize_m = [0.01, 200, 0.01]\n"};
    for (int trial = 0; trial < 8; ++trial) {
        Vehicle& helicopter = traffic.add({.above_ground_m = 125.0 + 0.37 * trial});
        hold(helicopter, {.collective = 0.0}, 5.0, Assist::attitude);
        CHECK(helicopter.crash() == "the main rotor struck a structure");
    }
}

TEST_CASE("a rover that is driven at random in a wood never gets into a trunk, nor is thrown", "[vehicles]") {
    Traffic traffic{
        "[woods]\ncover = 1\nspacing_m = 5\n[[clearing]]\neast_m = 0\nnorth_m = 0\nradius_m = 5\n"};
    const Vehicle& rover = traffic.add({.kind = VehicleKind::rover});
    Random random{Seed{4}};
    for (int turn = 0; turn < 40; ++turn) {
        traffic.controls[0] = {.throttle = random.chance(0.7) ? 1.0 : -1.0,
                               .steer = random.between(-0.6, 0.6)};
        for (int tenth = 0; tenth < 50; ++tenth) {
            traffic.run(0.1);
            REQUIRE(speed_of(rover) < 4.0);  // its motors stop pulling at 3.85 m/s
            ContactCache trunks{dvec3{1e5}, 1.0};
            trunks.move_to(WorldQuery{*traffic.scene.world}, rover.body().pose, step_s);
            REQUIRE(trunks.touch({position_of(rover), 0.6}).depth_m == 0.0);
        }
    }
    CHECK(traffic.first_strike);
}

TEST_CASE("rovers that start within each other ease apart", "[vehicles]") {
    Traffic traffic{"[world]\nbody = 'moon'\n"};
    const Vehicle& one = traffic.add({.kind = VehicleKind::rover});
    traffic.add({.kind = VehicleKind::rover, .place = {GENERATE(0.0, 0.3, 1.5), 0.0}});
    for (int step = 0; step < 5 * steps_per_second; ++step) {
        traffic.step();
        REQUIRE(speed_of(one) < 2.0);
    }
}

TEST_CASE("a rover stops at a parked helicopter, which it does not wreck", "[vehicles]") {
    Traffic traffic{""};
    traffic.add({.kind = VehicleKind::rover}, {.throttle = 0.5});
    const Vehicle& helicopter = traffic.add({.place = {0.0, 15.0}, .heading_deg = 90.0});
    traffic.run(20.0);
    CHECK_THAT(traffic.farthest_north_m, WithinAbs(15.0 - 0.8 - rover_nose_m, 0.45));
    CHECK(glm::distance(Place{position_of(helicopter)}, Place{0.0, 15.0}) < 0.3);
    CHECK(helicopter.crash().empty());
    REQUIRE(traffic.first_strike);
    CHECK(ObjectId{traffic.first_strike->object} == vehicle_object_id(1));
}

TEST_CASE("two rovers push each other, and keep their momentum", "[vehicles]") {
    Traffic traffic{"[world]\nbody = 'moon'\n"};
    const double other_kg = GENERATE(350.0, 700.0);
    const Vehicle& one = traffic.add({.kind = VehicleKind::rover}, {.throttle = 1.0});
    const Vehicle& other =
        traffic.add({.kind = VehicleKind::rover, .place = {0.0, 30.0}, .rover = {.mass_kg = other_kg}});
    const auto momentum = [&] {
        return 700.0 * one.body().velocity_m_s.y + other_kg * other.body().velocity_m_s.y;
    };
    double before = 0.0;
    while (!traffic.first_strike && traffic.steps < 30 * steps_per_second) {
        before = momentum();
        traffic.step();
    }
    traffic.run(0.1);
    CHECK_THAT(momentum(), WithinAbs(before, 0.1 * 1400.0 * 1.624));  // all that the ground's grip could add
    CHECK(other.body().velocity_m_s.y > 0.9 * before / (700.0 + other_kg));
    traffic.run(5.0);
    CHECK(position_of(other).y - position_of(one).y > 2.0 * rover_nose_m);
}

TEST_CASE("a rotor strikes another vehicle", "[vehicles]") {
    Traffic traffic{""};
    const Vehicle& one = traffic.add({.above_ground_m = 20.0}, {.collective = 0.5, .cyclic_right = 0.5});
    const Vehicle& other = traffic.add({.place = {30.0, 0.0}, .above_ground_m = 21.0}, {.collective = 0.5});
    traffic.run(12.0);
    CHECK(one.crash() == "the main rotor struck a vehicle");
    CHECK(other.wrecked());
}

TEST_CASE("a copy that is made in a collision goes on bit for bit", "[vehicles]") {
    Traffic traffic{"[[tree]]\neast_m = 0.3\nnorth_m = 6\n" + block_group + "north_m = -25\nspeed_m_s = 3\n"};
    const Vehicle& rover = traffic.add({.kind = VehicleKind::rover}, {.throttle = 1.0});
    traffic.run(7.01);
    REQUIRE(traffic.first_strike);
    const std::unique_ptr<Vehicle> copy = rover.clone();
    for (int step = 0; step < 4 * steps_per_second; ++step) {
        traffic.step();
        copy->step(traffic.controls[0], {.live_objects = {traffic.now.still, traffic.now.moving}});
    }
    CHECK((position_of(*copy) == position_of(rover) && copy->body().spin_rad_s == rover.body().spin_rad_s));
}

}  // namespace
}  // namespace eyepoint::test
