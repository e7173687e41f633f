#include "scene/frame/front_end.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

TEST_CASE("organising keeps every object, inside every sphere above it", "[scene]") {
    Random random{Seed{1}};
    Parts flat;
    for (int i = 0; i < 2000; ++i) {
        const dvec3 foot_m{i % 10 == 0 ? Place{5.0} : 900.0 * random.in_square(),
                           0.0};  // some share one spot
        flat.trees.push_back(Tree::of(TreeKind{}, foot_m, 1.0 + i % 30, random));
    }
    int found = 0;
    const std::function<void(const Node&, std::vector<Sphere>)> visit = [&](const Node& node,
                                                                            std::vector<Sphere> above) {
        above.push_back(node.bound);
        for (const Pointer& pointer : node.pointers) visit(*pointer.node, above);
        for (const Tree& tree : node.parts().trees) {
            ++found;
            for (const Sphere& sphere : above)
                REQUIRE(glm::distance(tree.bound().centre_m, sphere.centre_m) + tree.bound().radius_m <=
                        sphere.radius_m + 1e-9);
        }
    };
    const Node root = organised(flat);
    visit(root, {});
    CHECK(found == 2000);
    CHECK(root.pointers.size() == 4);
}

TEST_CASE("rocks follow their law of size", "[scene]") {
    const Terrain level;
    const RockLaw law{.per_m2 = 0.002, .exponent = 2.66, .smallest_m = 0.25, .largest_m = 8.0};
    const Area area{Place{0.0}, Place{799.0}};
    std::vector<float> diameters_m;
    const std::function<void(const Node&)> collect = [&](const Node& node) {
        for (const Pointer& pointer : node.pointers) collect(*pointer.node);
        for (const Solid& rock : node.parts().solids) diameters_m.push_back(rock.placement.scale);
    };
    for (const Scatter& field : strew_rocks(level, Seed{2}, law))
        for_each_cell(area, field.layout().page_m, [&](ivec2 cell) { collect(*field.page(cell)); });
    for (const double diameter_m : {0.25, 0.4, 0.7, 1.0}) {
        const double expected = 800.0 * 800.0 * 0.002 * std::pow(diameter_m, -2.66);
        const auto larger =
            std::ranges::count_if(diameters_m, [&](float size_m) { return size_m >= diameter_m; });
        CHECK_THAT(static_cast<double>(larger), WithinAbs(expected, 4.0 * std::sqrt(expected)));
    }
}

TEST_CASE("a cut ellipsoid blocks only the rays that meet what is left", "[scene]") {
    const Quadric dome{.centre_m = {0.0, 0.0, 10.0},
                       .radii_m = {4.0, 2.0, 3.0},
                       .shape = std::make_shared<QuadricShape>(QuadricShape{{}, {{0.0, 0.0, 1.0, 0.0}}})};
    const auto blocks = [&](const dvec3& from_m, const dvec3& direction) {
        return !dome.chord(from_m, direction).empty();
    };
    CHECK(blocks({3.9, 0.0, 0.0}, up_axis));
    CHECK_FALSE(blocks({0.0, 2.1, 0.0}, up_axis));
    CHECK_FALSE(blocks({0.0, 0.0, 0.0}, -up_axis));
    CHECK(blocks({-9.0, 0.0, 11.0}, right_axis));
    CHECK_FALSE(blocks({-9.0, 0.0, 9.0}, right_axis));
}

TEST_CASE("the horizon hides a point only if the ground stands in the way", "[scene]") {
    const Scene scene = scene_of("[terrain]\nkind = 'procedural'\nrelief_m = 120\n");
    const Terrain& terrain = scene.world->terrain();
    const dvec3 eye_m{0.0, 0.0, terrain.height_m(Place{0.0}) + 10.0};
    const Horizon horizon =
        FrontEnd{scene.world, Pacing::exact}.build({}, View{.eye = {eye_m}}, scene.settings).ground.horizon;
    Random random{Seed{3}};
    int hidden = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const double bearing_deg = random.between(-30.0, 30.0);
        const Place place = toward(bearing_deg) * random.between(100.0, 5000.0);
        const dvec3 point_m{place, terrain.height_m(place) + 20.0};
        if (!horizon.hides(point_m, 1.0)) continue;
        ++hidden;
        double deepest_m = -infinity;
        for (int step = 1; step < 500; ++step) {
            const dvec3 on_ray_m = glm::mix(eye_m, point_m, step / 500.0);
            deepest_m = std::max(deepest_m, terrain.height_m(Place{on_ray_m}) - on_ray_m.z);
        }
        REQUIRE(deepest_m > -1.0);  // the straight ray here leaves out curvature
    }
    CHECK(hidden > 30);
}

TEST_CASE("a route closes its circle", "[scene]") {
    const Route route{.turn_deg_s = 6.0, .speed_m_s = 10.0, .above_ground_m = 5.0};
    CHECK(glm::distance(route.at(30.0, {}).position_m, dvec3{600.0 / pi, 0.0, 5.0}) < 1e-9);
    CHECK(glm::distance(route.at(60.0, {}).position_m, dvec3{0.0, 0.0, 5.0}) < 1e-9);
}

}  // namespace
}  // namespace eyepoint::test
