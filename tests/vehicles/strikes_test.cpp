#include "scene/query/world_query.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"
#include "tests/vehicles/driving.h"

namespace eyepoint::test {
namespace {

constexpr double tip_m = 5.486;

TEST_CASE("the distance from a disc to a wall and to a ball is that of geometry", "[vehicles]") {
    const Scene scene = scene_of(
        "[[solid]]\ncenter_m = [0, 21, 10]\nsize_m = [30, 2, 20]\n[[quadric]]\ncenter_m = [200, 0, "
        "10]\nradii_m = [4, 4, 4]\n");
    const WorldQuery query{*scene.world};
    const QueryFilter objects{ObjectSet::standing};
    Random random{Seed{1}};
    for (int trial = 0; trial < 50; ++trial) {
        const dvec3 axis = glm::normalize(up_axis + 0.4 * dvec3{random.on_sphere()});
        const dvec3 centre_m{5.0 * random.in_square(), 10.0};
        REQUIRE_THAT(query.nearest({centre_m, axis, tip_m}, {}, objects).distance_m,
                     WithinAbs(20.0 - centre_m.y - tip_m * std::sqrt(1.0 - square(axis.y)), 0.01));
        const dvec3 to_ball_m = dvec3{200.0, 0.0, 10.0} - (centre_m + 180.0 * right_axis);
        const double above_m = glm::dot(to_ball_m, axis);
        REQUIRE_THAT(
            query.nearest({centre_m + 180.0 * right_axis, axis, tip_m}, {}, objects).distance_m,
            WithinAbs(
                std::hypot(above_m, std::sqrt(glm::dot(to_ball_m, to_ball_m) - square(above_m)) - tip_m) -
                    4.0,
                0.01));
    }
}

TEST_CASE("a crash says what was struck, and the clearance falls to nothing only if the main rotor struck it",
          "[vehicles]") {
    using Case = std::tuple<std::string, double, std::string>;
    const auto [things, stick, message] = GENERATE(
        Case{"[[tree]]\neast_m = 0\nnorth_m = 40\nspecies = 'birch'\n", 0.1, "the main rotor struck a birch"},
        Case{"[[group]]\nname = 'pole'\nsolid = {center_m = [0, 0, 15], size_m = [0.1, 0.1, "
             "30]}\n[[instance]]\ngroup = 'pole'\nnorth_m = 400\ncount = [21, 1]\nspacing_m = [9, 9]\n",
             1.0, "the main rotor struck a structure"},
        Case{"[[solid]]\ncenter_m = [0, -25, 0]\nsize_m = [9, 1, 15.4]\n", -0.2,
             "the tail rotor struck a structure"},
        Case{"[[solid]]\ncenter_m = [0, 30, 7]\nsize_m = [30, 0.1, 0.1]\n", 0.05,
             "the airframe struck a structure"});
    const Scene scene = scene_of(things);
    const auto helicopter = make_vehicle(*scene.world, {.above_ground_m = 6.0});
    double least_m = infinity;
    for (int tenth = 0; tenth < 600 && !helicopter->wrecked(); ++tenth) {
        hold(*helicopter, {.collective = 0.5, .cyclic_forward = stick}, 0.1);
        least_m = std::min(least_m, helicopter->reading("clearance_m"));
    }
    CHECK(helicopter->crash() == message);
    CHECK((least_m == 0.0) == message.starts_with("the main"));
}

TEST_CASE("it lands on a roof, and its rotor strikes a steep bank", "[vehicles]") {
    const Scene scene = scene_of("[[solid]]\ncenter_m = [0, 0, 5]\nsize_m = [20, 20, 10]\n");
    const auto helicopter = make_vehicle(*scene.world, {.above_ground_m = 14.0});
    hold(*helicopter, {.collective = 0.42}, 20.0);
    CHECK((helicopter->on_ground() && !helicopter->wrecked()));
    CHECK_THAT(position_of(*helicopter).z, WithinAbs(11.52, 0.05));

    const World bank = inclined_world(Body::earth, {0.9, 0.0});
    const auto other = make_vehicle(bank, {.above_ground_m = 8.0});
    hold(*other, {.collective = 0.4}, 20.0);
    CHECK(other->crash() == "the main rotor struck the ground");
}

}  // namespace
}  // namespace eyepoint::test
