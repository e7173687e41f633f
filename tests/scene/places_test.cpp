// A map's outlines, waters, woods, buildings and wires.
#include <fmt/format.h>

#include "scene/query/world_query.h"
#include "scene/world/site.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

Line random_star(Random& random, double radius_m) {
    Line ring;
    for (int i = 0; i < 14; ++i) ring.push_back(random.between(0.5, 1.0) * radius_m * toward(360.0 * i / 14));
    return ring;
}

std::string feature(const std::string& tags, const std::string& points_m) {
    return fmt::format("[[feature]]\ntags = {{ {} }}\npoints_m = {}\n", tags, points_m);
}

const std::string rolling_hills = "[terrain]\nkind = 'procedural'\nrelief_m = 30\nhill_size_m = 400\n";

RayHit from_above(const World& world, Place place) {
    return WorldQuery{world}.cast({{place, 900.0}, -up_axis});
}

TEST_CASE("a polygon's texels add up to its area, and its sides agree with what it contains", "[scene]") {
    Random random{Seed{GENERATE(range(1U, 9U))}};
    const Polygon polygon{{random_star(random, 40.0), random_star(random, 15.0)}};
    const HeightPatch patch{Place{-50.3}, 1.7, Image<double>{ivec2{60}}};
    double area_m2 = 0.0;
    polygon.for_each_covered(patch, [&](int, int, float share) { area_m2 += share * square(1.7); });
    CHECK_THAT(area_m2, WithinRel(polygon.area_m2(), 1e-3));
    // A patch that cuts it, and so sees only some of its sides.
    const HeightPatch part{patch.place(25, 20), 1.7, Image<double>{ivec2{20}}};
    Image<float> shares{ivec2{20}};
    polygon.for_each_covered(part, [&](int x, int y, float share) { shares(x, y) = share; });
    int posts = 0;
    const Outline outline{polygon};
    outline.for_each_post(part, 100.0, [&](int x, int y, const Outline::Hit& hit) {
        const bool inside = polygon.contains(part.place(x, y));
        REQUIRE((hit.left_m().value_or(0.0) > 0.0) == inside);
        REQUIRE(hit.distance_m ==
                outline.nearest(part.place(x, y), 100.0).value_or(Outline::Hit{}).distance_m);
        if (!inside) REQUIRE(hit.distance_m == Approx(polygon.distance_m(part.place(x, y))));
        if (hit.distance_m > 1.3) REQUIRE(shares(x, y) == (inside ? 1.0f : 0.0f));
        ++posts;
    });
    CHECK(posts == 400);
}

TEST_CASE("a lake is level, a river never rises, and patches agree with points", "[scene]") {
    const Scene scene =
        scene_of(fmt::format("[world]\nseed = {}\n", GENERATE(1, 2, 3)) + rolling_hills +
                 feature("natural = 'water'", "[[0, 0], [200, 0], [200, 150], [0, 150], [0, 0]]") +
                 feature("waterway = 'river'", "[[-300, -200], [400, -200], [900, -200]]"));
    const Terrain& terrain = scene.world->terrain();
    for (const Place place : {Place{1.0, 1.0}, {199.0, 149.0}, {30.0, 140.0}}) {
        CHECK_THAT(terrain.height_m(place), WithinAbs(terrain.height_m({100.0, 75.0}), 1e-6));
        CHECK(from_above(*scene.world, place).label == Label::water);
    }
    CHECK(from_above(*scene.world, {-3.0, 75.0}).label == Label::terrain);
    std::vector<double> levels_m;
    for (int east_m = -300; east_m <= 900; east_m += 7)
        levels_m.push_back(terrain.height_m({east_m, -200.0}));
    if (levels_m.front() < levels_m.back()) std::ranges::reverse(levels_m);
    CHECK(std::ranges::adjacent_find(levels_m, [](double before_m, double after_m) {
              return after_m > before_m + 1e-4;
          }) == levels_m.end());
    const HeightPatch patch = terrain.patch({-40.0, -240.0}, 1.0, {12, 320});
    for (int y = 0; y < 320; ++y)
        REQUIRE_THAT(patch.heights_m(11, y), WithinAbs(terrain.height_m(patch.place(11, y)), 1e-6));
}

TEST_CASE("the sea is on a coastline's right, or wherever the ground is under its level", "[scene]") {
    const Scene coast = scene_of("[terrain]\nheight_m = 5\n" +
                                 feature("natural = 'coastline'", "[[-900, 0], [0, 0], [0, 900]]"));
    CHECK(from_above(*coast.world, {-100.0, 100.0}).label == Label::terrain);
    for (const Place place : {Place{-100.0, -100.0}, {100.0, 100.0}, {50.0, -50.0}}) {
        CHECK(from_above(*coast.world, place).label == Label::water);
        CHECK_THAT(coast.world->terrain().height_m(place), WithinAbs(0.0, 1e-9));
    }
    const Scene dry = scene_of(rolling_hills);
    const Scene flooded = scene_of(rolling_hills + "[water]\nsea_level_m = 2\n");
    Random random{Seed{}};
    for (int i = 0; i < 200; ++i) {
        const Place place = 2000.0 * random.in_square();
        const double ground_m = dry.world->terrain().height_m(place);
        REQUIRE_THAT(flooded.world->terrain().height_m(place), WithinAbs(std::max(ground_m, 2.0), 0.02));
        if (std::abs(ground_m - 2.0) > 0.02)
            REQUIRE(flooded.world->plan().geography->is_under_water(place) == (ground_m < 2.0));
    }
}

TEST_CASE("a flat patch in a hollow is a lake, and a plateau is none", "[scene]") {
    const double rise = GENERATE(0.1, -0.1);
    const HeightPatch patch{
        Place{-1000.0}, 20.0, Image<double>::from(ivec2{101}, [&](int x, int y) {
            return 300.0 + rise * std::max(20.0 * glm::length(dvec2{x, y} - 50.0) - 400.0, 0.0);
        })};
    const FlatWaters flats{patch};
    const auto is_wet = [&](double east_m) {
        return flats.at({east_m, 0.0}).value_or(FlatWaters::Water{1.0, 0.0}).shore_m < 0.0;
    };
    CHECK(is_wet(370.0) == (rise > 0.0));
    CHECK_FALSE(is_wet(440.0));
    CHECK(flats.has_level(300.0) == (rise > 0.0));
}

TEST_CASE("a mapped wood is of its leaf type, and no tree stands on a road, in water or in a house",
          "[scene]") {
    const Scene scene =
        scene_of(feature("landuse = 'forest', leaf_type = 'needleleaved'",
                         "[[0, 0], [256, 0], [256, 256], [0, 256], [0, 0]]") +
                 feature("highway = 'primary'", "[[0, 50], [256, 50]]") +
                 feature("natural = 'water'", "[[20, 100], [90, 100], [90, 200], [20, 200], [20, 100]]") +
                 feature("building = 'yes'", "[[150, 100], [190, 100], [190, 130], [150, 130], [150, 100]]"));
    struct Forester {
        std::vector<Tree> trees;
        static bool wants(const Sphere& /*sphere*/, double /*size_m*/) { return true; }
        static std::optional<Area> area_in(const Scatter::Layout& /*layout*/) {
            return Area{Place{-300.0}, Place{500.0}};
        }
        void meet(const Tree& tree, const Found& /*found*/) { trees.push_back(tree); }
        void meet(const Solid& /*solid*/, const Found& /*found*/) {}
        void meet(const Quadric& /*quadric*/, const Found& /*found*/) {}
        void meet(const Face& /*face*/, const Found& /*found*/) {}
    } forester;
    WorldQuery{*scene.world}.walk(forester, {ObjectSet::endless_woods});
    int conifers = 0;
    for (const Tree& tree : forester.trees) {
        const Place foot{tree.foot_m};
        REQUIRE(Area{Place{0.0}, Place{256.0}}.distance_m(foot) < 8.0);
        REQUIRE(std::abs(foot.y - 50.0) > 3.75);
        REQUIRE(Area{{20.0, 100.0}, {90.0, 200.0}}.distance_m(foot) > 0.0);
        REQUIRE(Area{{150.0, 100.0}, {190.0, 130.0}}.distance_m(foot) > 0.0);
        conifers += scene.world->plan().flora.species(tree.species()).name == "conifer" ? 1 : 0;
    }
    CHECK(conifers > 0.85 * static_cast<double>(forester.trees.size()));
    CHECK(conifers > 700);  // of 35 by 35 plots
}

TEST_CASE("a building has its height, its roof's shape and its footprint's notch, and a bridge spans",
          "[scene]") {
    const Scene scene =
        scene_of(feature("building = 'yes', height = '40 ft', 'roof:shape' = 'flat'",
                         "[[0, 0], [30, 0], [30, 10], [10, 10], [10, 30], [0, 30], [0, 0]]") +
                 feature("building = 'house', 'building:levels' = 2, 'roof:shape' = 'gabled'",
                         "[[100, 0], [120, 0], [120, 8], [100, 8], [100, 0]]") +
                 "[[rille]]\npoints_m = [[-300, 200], [300, 200]]\nwidth_m = 60\ndepth_m = 15\n" +
                 feature("highway = 'primary', bridge = 'yes'", "[[0, 140], [0, 260]]"));
    const auto top_m = [&](Place place) { return from_above(*scene.world, place).position_m.z; };
    for (const Place place : {Place{25.0, 5.0}, {5.0, 25.0}})
        CHECK_THAT(top_m(place), WithinAbs(12.192, 0.01));
    CHECK(from_above(*scene.world, {15.0, 15.0}).label == Label::terrain);
    CHECK_THAT(top_m({110.0, 0.0}), WithinAbs(6.0, 0.01));
    CHECK(top_m({101.0, 3.9}) > 8.5);
    CHECK_THAT(top_m({101.0, 3.9}), WithinAbs(top_m({119.0, 4.1}), 0.01));
    CHECK(from_above(*scene.world, {1.0, 201.0}).label == Label::road);
    CHECK((top_m({1.0, 201.0}) > 0.0 && top_m({10.0, 201.0}) < -10.0));
}

TEST_CASE("the tree line is near that of Mount Washington and of the Alps", "[scene]") {
    CHECK_THAT(likely_tree_line_m(44.27, 1917.0), WithinAbs(1350.0, 50.0));
    CHECK_THAT(likely_tree_line_m(46.0, 4600.0), WithinAbs(2200.0, 200.0));
}

}  // namespace
}  // namespace eyepoint::test
