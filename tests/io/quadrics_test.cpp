#include "io/scene/pattern_table.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

std::vector<Quadric> quadrics_in(const Node& node) {
    std::vector<Quadric> all = node.parts().quadrics;
    for (const Pointer& pointer : node.pointers)
        std::ranges::copy(quadrics_in(*pointer.node), std::back_inserter(all));
    return all;
}

const std::string hill = "quadric = {shape = 'hill', radii_m = [300, 300, 100], ground = true}\n";

TEST_CASE("there are at least ten patterns, with those of cloud and smoke first", "[io]") {
    CHECK(built_in_patterns().all.size() >= 10);
    CHECK(built_in_patterns()[cumulus_pattern].name == "cumulus");
    CHECK(built_in_patterns()[smoke_pattern].name == "smoke");
}

TEST_CASE("a quadric's box is exact", "[io]") {
    const auto half_size_m = [](const std::string& keys) {
        return quadrics_in(*scene_of("[[quadric]]\ncenter_m = [0, 0, 0]\n" + keys).world->listed())[0]
            .half_size_m();
    };
    const auto near = [](const dvec3& a, const dvec3& b) { return glm::distance(a, b) < 1e-6; };
    CHECK(near(half_size_m("shape = 'hyperboloid_one_sheet'\nradii_m = [2, 3, 4]\nbetween_m = [-4, 3]\n"),
               {2.0 * std::sqrt(2.0), 3.0 * std::sqrt(2.0), 3.5}));
    CHECK(near(half_size_m("shape = 'paraboloid'\nradii_m = [1, 1, 1]\nplanes = [[0, 0, 1, 4]]\n"),
               {2.0, 2.0, 2.0}));
    CHECK(near(half_size_m("radii_m = [5, 5, 5]\nplanes = [[0, 0, 1, -3]]\n"), {4.0, 4.0, 1.0}));
    // (x - 1000)^2 + 4 y^2 + 9 z^2 = 36
    CHECK(near(half_size_m("coefficients = [1, 4, 9, 0, 0, 0, -2000, 0, 0, 999964]\n"), {6.0, 3.0, 2.0}));
}

TEST_CASE("a hill is ground for heights, slopes, shadows and wheels", "[io]") {
    const Scene scene = scene_of(
        "[[quadric]]\nshape = 'hill'\ncenter_m = [0, 0, 0]\nradii_m = [300, 300, 100]\nroundness = "
        "0.5\nground = true\n[vehicle]\nkind = 'rover'\neast_m = 60\n[[tree]]\neast_m = 0\nnorth_m = 0\n");
    const Terrain& terrain = scene.world->terrain();
    const auto height_m = [](double east_m) {
        return 100.0 * (1.5 - std::sqrt(0.25 + 2.0 * square(east_m / 300.0)));
    };
    for (const double east_m : {0.0, 60.0, 299.0})
        CHECK_THAT(terrain.height_m({east_m, 0.0}), WithinAbs(height_m(east_m), 1e-9));
    CHECK(terrain.height_m({301.0, 0.0}) == 0.0);
    CHECK_THAT(terrain.at({150.0, 0.0}).slope.x, WithinAbs(height_m(150.5) - height_m(149.5), 1e-4));
    CHECK(terrain.sunlit({400.0, 0.0, 0.0}, {270.0, 10.0}, {}) == 0.0);
    CHECK_THAT(scene.world->listed()->features->trees[0].foot_m.z, WithinAbs(100.0, 1e-9));
    const auto rover = make_vehicle(*scene.world, scene.vehicle.value_or(VehicleStart{}));
    for (int step = 0; step < 2 * steps_per_second; ++step) rover->step({.throttle = 0.5}, {});
    const dvec3 at_m = rover->body().pose.position_m;
    CHECK_THAT(at_m.z - height_m(glm::length(dvec2{at_m})), WithinAbs(0.6, 0.4));
}

TEST_CASE("shared planes part a cluster's hills, and leave the ground as it was", "[io]") {
    const std::string cluster =
        fmt::format("[[cluster]]\nseed = {}\nsize_m = [2000, 2000]\nspacing_m = 330\n", GENERATE(1, 2, 3)) +
        hill;
    const Scene parted = scene_of(cluster);
    const Scene whole = scene_of(cluster + "share_planes = false\n");
    Random random{Seed{1}};
    const auto shared_points = [&](const Scene& scene) {
        const std::vector<Quadric> hills = quadrics_in(*scene.world->plan().hills);
        int shared = 0;
        for (int trial = 0; trial < 2000; ++trial) {
            const dvec3 point_m{2000.0 * random.in_square() - 1000.0, 5.0};
            REQUIRE_THAT(parted.world->terrain().height_m(point_m),
                         WithinAbs(whole.world->terrain().height_m(point_m), 1e-6));
            shared += std::ranges::count_if(hills,
                                            [&](const Quadric& one) {
                                                const Chord chord = one.chord(point_m, up_axis);
                                                return !chord.empty() && chord.enter == 0.0;
                                            }) > 1
                          ? 1
                          : 0;
        }
        return shared;
    };
    CHECK(shared_points(whole) > 1000);
    CHECK(shared_points(parted) <
          20);  // a hill that has used up its planes may overlap a neighbour at its foot
}

TEST_CASE("clusters stand on hills that are listed after them, or hold an altitude, and nest", "[io]") {
    const Scene scene = scene_of(
        "[[cluster]]\nname = 'copse'\nsize_m = [30, 20]\nspacing_m = 10\nquadric = {radii_m = [2, 2, 2], "
        "pattern = 'foliage'}\n"
        "[[cluster]]\nsize_m = [400, 400]\nspacing_m = 100\ncluster = 'copse'\n"
        "[[cluster]]\nsize_m = [500, 100]\nspacing_m = 100\naltitude_m = 900\nquadric = {radii_m = [50, 50, "
        "20], pattern = 'cumulus'}\n"
        "[[cluster]]\nsize_m = [600, 600]\nspacing_m = 300\n" +
        hill);
    const std::vector<Quadric> all = quadrics_in(*scene.world->listed());
    REQUIRE(all.size() == 3 * 2 * 4 * 4 + 5);
    for (const Quadric& quadric : all) {
        const bool cloud = quadric.pattern == cumulus_pattern;
        CHECK_THAT(quadric.centre_m.z,
                   WithinAbs(cloud ? 900.0 : scene.world->terrain().height_m(quadric.centre_m), 1e-9));
        CHECK(quadric.centre_m.z > 0.0);
    }
    CHECK(all[0].radii_m != all[1].radii_m);
    CHECK(all[0].tint != all[1].tint);
}

TEST_CASE("a bad quadric or cluster is named", "[io]") {
    using Case = std::pair<std::string, std::string>;
    const std::string tower = "[[quadric]]\nname = 'tower'\ncenter_m = [0, 0, 0]\n";
    const std::string unit = tower + "radii_m = [1, 1, 1]\n";
    const std::string wood = "[[cluster]]\nname = 'wood'\nradius_m = 1000\n";
    for (const auto& [text, message] :
         {Case{tower + "coefficients = [0, 0, 0, 0, 0, 0, 1, 0, 0, 0]\n",
               "scene.toml:5: coefficients in [[quadric]] \"tower\" is degenerate"},
          Case{tower + "coefficients = [1, 1, 1, 0, 0, 0, 0, 0, 0, 0]\n",
               "\"tower\" is degenerate: it encloses no volume"},
          Case{tower + "coefficients = [1, 1, 1, 0, 0, 0, 0, 0, 0, 4]\n", "encloses no volume"},
          Case{tower + "coefficients = [1, 1, 0, 2, 0, 0, 0, 0, 0, 0]\nbetween_m = [0, 1]\n",
               "encloses no volume"},
          Case{unit + "shape = 'cylinder'\nplanes = [[0, 0, 1, 0]]\n", "\"tower\" is unbounded"},
          Case{unit + "shape = 'cone'\nplanes = [[1, 0, 0, 1], [-1, 0, 0, 1]]\n", "unbounded"},
          Case{unit + "planes = [[1, 0, 0, -0.8], [0, 1, 0, -0.8]]\n",
               "planes in [[quadric]] \"tower\" cuts the whole ellipsoid away"},
          Case{unit + "planes = [[1, 1, 0, 0], [-1, -1, 0, 0]]\n", "leaves nothing"},
          Case{unit + "pattern = 'rok'\n", "did you mean \"rock\""},
          Case{wood + "spacing_m = 0.01\nquadric = {radii_m = [1, 1, 1]}\n",
               "spacing_m in [[cluster]] \"wood\" would bring the clusters to 4e+10 objects"},
          Case{fmt::format("{}spacing_m = 10\n{}", wood, hill), "hills; the most is 20000"},
          Case{wood + "spacing_m = 10\ncluster = 'wood'\n", "\"wood\" makes a cycle"},
          Case{wood + "spacing_m = 10\n", "as its template"}})
        CHECK_THROWS_WITH(scene_of(text), Contains(message));
}

}  // namespace
}  // namespace eyepoint::test
