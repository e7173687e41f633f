// The searches among many hills and clearings, against trying every one.
#include "scene/ground/land_cover.h"
#include "scene/world/cluster.h"
#include "scene/world/hills.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

HeightPatch random_patch(Random& random) {
    const Place origin = 1200.0 * random.in_square() - 900.0;
    const double spacing_m = std::exp2(random.between(-2.0, 6.0));
    return {origin, spacing_m, Image<double>{ivec2{1 + random.below(40), 1 + random.below(40)}}};
}

std::vector<Clearing> random_clearings(Random& random) {
    std::vector<Clearing> clearings(static_cast<std::size_t>(1 + random.below(300)));
    for (Clearing& clearing : clearings) {
        clearing = {1600.0 * random.in_square() - 800.0, std::exp2(random.between(-1.0, 6.0))};
        if (random.chance(0.3)) clearing.run_m = 1600.0 * random.in_square() - 800.0;
    }
    return clearings;
}

TEST_CASE("the top of heaped hills is the highest that a plumb line meets", "[scene]") {
    const std::string shape = GENERATE("'hill'", "'ellipsoid'", "'box'", "'cone', between_m = [-60, 0]",
                                       "'hyperboloid_one_sheet', between_m = [-30, 60]");
    const bool alike = GENERATE(false, true);  // then they share planes, and their summits tie
    CAPTURE(shape, alike);
    const Scene scene =
        scene_of("[[cluster]]\nradius_m = 500\nspacing_m = 70\n" +
                 std::string{alike ? "vary_shape = 0\nvary_size = 0\n" : ""} +
                 "quadric = { shape = " + shape + ", radii_m = [200, 200, 60], ground = true }\n");
    Random random{Seed{}.with(shape)};
    std::vector<Quadric> quadrics;
    for (std::vector nodes{scene.world->plan().hills}; !nodes.empty();) {
        const Parts parts = nodes.back()->parts();
        nodes.pop_back();
        for (const Pointer& pointer : parts.pointers) nodes.push_back(pointer.node);
        quadrics.insert(quadrics.end(), parts.quadrics.begin(), parts.quadrics.end());
    }
    REQUIRE(quadrics.size() > 50);
    for (Quadric& quadric : quadrics)
        if (!alike && random.chance(0.3))
            quadric.rotation = to_rotation(
                {random.between(0.0, 360.0), random.between(-30.0, 30.0), random.between(-30.0, 30.0)});
    const Hills hills{quadrics};

    for (int trial = 0; trial < 8; ++trial) {
        HeightPatch patch = random_patch(random);
        for (double& height_m : patch.heights_m.values()) height_m = random.between(-20.0, 50.0);
        const Image<double> before_m = patch.heights_m;
        hills.raise(patch);
        int wrong = 0;
        for (int y = 0; y < before_m.height(); ++y)
            for (int x = 0; x < before_m.width(); ++x) {
                constexpr double from_m = 1000.0;
                double top_m = -from_m;
                for (const Quadric& quadric : quadrics)
                    if (const Chord chord = quadric.chord({patch.place(x, y), from_m}, -up_axis);
                        !chord.empty())
                        top_m = std::max(top_m, from_m - chord.enter);
                // The line starts from another height here, so it rounds otherwise.
                if (std::abs(std::max(hills.top_m(patch.place(x, y)), -from_m) - top_m) > 1e-6 ||
                    std::abs(patch.heights_m(x, y) - std::max(before_m(x, y), top_m)) > 1e-6)
                    ++wrong;
            }
        REQUIRE(wrong == 0);
    }
}

TEST_CASE("each post is given the clearings that reach it", "[scene]") {
    Random random{Seed{3}};
    for (int trial = 0; trial < 60; ++trial) {
        const WorldPlan plan{.ground = {.fields = 1.0},
                             .woods = WoodsPlan{.clearings = random_clearings(random)}};
        const std::vector<Clearing>& all = plan.woods->clearings;
        const Clearings clearings{all};
        const HeightPatch patch = random_patch(random);
        Image<int> visits{patch.heights_m.size()};
        int wrong = 0;
        clearings.for_each_post(patch, [&](int x, int y, Clearings::Near near) {
            ++visits(x, y);
            Site site{patch.place(x, y), 0.0, 0.0f, 0.0f, 0.0f};
            const vec3 albedo = open_land(plan, site, 1.0).albedo;
            site.clearings = near;
            const bool cleared = std::ranges::any_of(all, [&](const Clearing& clearing) {
                return clearing.distance_m(site.place) < clearing.radius_m;
            });
            if (open_land(plan, site, 1.0).albedo != albedo || clearings.contain(site.place) != cleared)
                ++wrong;
        });
        CAPTURE(trial);
        REQUIRE(wrong == 0);
        REQUIRE(std::ranges::count(visits.values(), 1) == std::ssize(visits.values()));
    }
}

TEST_CASE("the cover among many clearings is the product of the cover beside each", "[scene]") {
    Random random{Seed{4}};
    for (int trial = 0; trial < 12; ++trial) {
        WoodsPlan plan{.cover = 1.0, .tree_line_m = 1e5, .clearings = random_clearings(random)};
        const HeightPatch patch = random_patch(random);
        const Image<float> cover = Woods{Seed{}, plan}.cover(patch);
        std::vector<double> product(cover.values().size(), 1.0);
        for (const Clearing& clearing : std::exchange(plan.clearings, {})) {
            plan.clearings = {clearing};
            const Image<float> alone = Woods{Seed{}, plan}.cover(patch);
            for (std::size_t i = 0; i < product.size(); ++i) product[i] *= alone.values()[i];
        }
        double worst = 0.0;
        for (std::size_t i = 0; i < product.size(); ++i)
            worst = std::max(worst, std::abs(product[i] - cover.values()[i]));
        REQUIRE(worst < 1e-6);  // a few roundings of a float
    }
}

TEST_CASE("a cluster loses just those of its copies that are in a clearing", "[scene]") {
    Random random{Seed{5}};
    const Cluster inner{.half_size_m = dvec2{30.0}, .quadrics = {Quadric{}}};
    const Cluster cluster{
        .half_size_m = dvec2{400.0}, .spacing_m = 90.0, .inner = std::make_shared<Cluster>(inner)};
    const auto places_among = [&](std::span<const Clearing> clearings) {
        Parts parts;
        grow_cluster(cluster, {Terrain{}, clearings, {}, Node{}, Patterns{}}, parts);
        std::vector<Place> places(parts.quadrics.size());
        std::ranges::transform(parts.quadrics, places.begin(),
                               [](const Quadric& quadric) { return Place{quadric.centre_m}; });
        return places;
    };
    for (int trial = 0; trial < 10; ++trial) {
        const std::vector<Clearing> clearings = random_clearings(random);
        std::vector<Place> expected = places_among({});
        for (const Clearing& clearing : clearings)
            std::erase_if(expected,
                          [&](Place place) { return clearing.distance_m(place) < clearing.radius_m; });
        REQUIRE((places_among(clearings) == expected));
    }
}

}  // namespace
}  // namespace eyepoint::test
