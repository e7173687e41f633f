#include <set>

#include "terrain/craters.h"
#include "terrain/landforms.h"
#include "terrain/tiles.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

Terrain with_crater(const Crater& crater) {
    return {0.0, {std::make_shared<CraterList>(std::array{crater})}};
}

TEST_CASE("the three types of crater have the report's parabolic profiles", "[terrain]") {
    const Crater bowl{.radius_m = 40.0, .depth_m = 12.0};
    CHECK(bowl.height_m(0.0) == -12.0);
    CHECK(bowl.height_m(20.0) == -9.0);
    CHECK(bowl.height_m(45.0) == 0.0);
    const Crater rimmed{.radius_m = 40.0, .depth_m = 12.0, .rim_radius_m = 56.0, .rim_height_m = 2.0};
    CHECK(rimmed.height_m(48.0) == 2.0);
    CHECK(rimmed.height_m(44.0) == 1.5);
    CHECK(rimmed.height_m(56.0) == 0.0);
    const Crater floored{
        .radius_m = 40.0, .depth_m = 12.0, .rim_radius_m = 56.0, .rim_height_m = 2.0, .floor_radius_m = 10.0};
    CHECK(floored.height_m(9.0) == -12.0);
    CHECK(floored.height_m(25.0) == -9.0);
}

TEST_CASE("a bowl's slope is its parabola's, at the origin and 100 km from it", "[terrain]") {
    const Place centre{GENERATE(0.0, 100'000.0)};
    const GroundPoint ground = with_crater({centre, 40.0, 12.0}).at(centre + dvec2{20.0, -10.0});
    CHECK_THAT(ground.height_m, WithinAbs(12.0 * (500.0 / 1600.0 - 1.0), 1e-9));
    CHECK_THAT(ground.slope.x, WithinAbs(2.0 * 12.0 * 20.0 / 1600.0, 1e-6));
    CHECK_THAT(ground.slope.y, WithinAbs(2.0 * 12.0 * -10.0 / 1600.0, 1e-6));
}

TEST_CASE("a fine patch holds the heights that points give, for every kind of relief", "[terrain]") {
    const Terrain terrain{100.0,
                          {std::make_shared<Fractal>(Seed{1}, FractalShape{}),
                           std::make_shared<Mountains>(Seed{2}, MountainShape{}),
                           std::make_shared<CraterField>(Seed{3}, CraterLaw{}),
                           std::make_shared<CraterList>(std::array{Crater{{3000.0, 0.0}, 9000.0, 50.0}})}};
    Random random{Seed{5}};
    for (int trial = 0; trial < 10; ++trial) {
        const HeightPatch patch = terrain.patch(2e4 * (random.in_square() - 0.5), 0.125, {70, 50});
        for (int i = 0; i < 50; ++i)
            REQUIRE_THAT(patch.heights_m(i + 20, i),
                         WithinAbs(terrain.height_m(patch.place(i + 20, i)), 1e-8));
    }
}

// The ray that grazes the edge of a bowl z = d (x^2 / r^2 - 1) meets it again at x = r^2 tan(e) / d - r.
TEST_CASE("a bowl's shadow ends where the ray over its edge lands", "[terrain]") {
    const Terrain terrain = with_crater({Place{0.0}, 40.0, 12.0});
    const Sun sun{GENERATE(90.0, 200.0, 315.0), 20.0};
    const double edge_m = 1600.0 * std::tan(glm::radians(20.0)) / 12.0 - 40.0;
    const auto place = [&](double sunward_m) { return toward(sun.azimuth_deg) * sunward_m; };
    const auto sunlit = [&](double sunward_m) {
        return terrain.sunlit({place(sunward_m), terrain.height_m(place(sunward_m))}, sun, {});
    };
    CHECK(sunlit(edge_m - 1.5) == 1.0);
    CHECK(sunlit(edge_m + 1.5) == 0.0);
    CHECK_THAT(sunlit(edge_m), WithinAbs(0.5, 0.35));

    // The tiles that are drawn agree.
    const TilePyramid pyramid{terrain, {.grid = {0.125, 6}, .sun_azimuth_deg = sun.azimuth_deg}, 64};
    const auto skyline_deg = [&](double sunward_m) {
        return glm::degrees(std::atan(
            pyramid.tile({0, floor_to_int(place(sunward_m) / 16.0)})->skyline_slope_at(place(sunward_m))));
    };
    CHECK_THAT(skyline_deg(edge_m), WithinAbs(20.0, 1.0));
}

TEST_CASE("half the sun shows on the horizon, and a disc's segment above it", "[terrain]") {
    CHECK(sun_disc_share(0.0) == 0.5);
    CHECK_THAT(sun_disc_share(-0.125),
               WithinAbs((2.0 * pi / 3.0 - std::sin(2.0 * pi / 3.0)) / (2.0 * pi), 1e-12));
    CHECK(sun_disc_share(0.3) == 1.0);
}

TEST_CASE("a tile's triangles cover its square once, and share every inner edge", "[terrain]") {
    const Fractal hills{Seed{6}, {.largest_m = 30.0, .smallest_m = 2.0, .amplitude_m = 3.0}};
    const Image<float> heights_m = Image<float>::from({65, 65}, [&](int x, int y) {
        return static_cast<float>(hills.height_m({x, y}));
    });
    const TileMesh mesh =
        mesh_heights(heights_m, {.tolerance_m = GENERATE(0.0f, 0.3f, 100.0f), .skirt_m = 1.0f});
    float area_m2 = 0.0f;
    std::set<std::pair<int, int>> unshared;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const auto corner = [&](std::size_t k) { return mesh.indices[i + k % 3]; };
        const float upward_m2 = 0.5f * glm::cross(mesh.vertices_m[corner(1)] - mesh.vertices_m[corner(0)],
                                                  mesh.vertices_m[corner(2)] - mesh.vertices_m[corner(0)])
                                           .z;
        REQUIRE(upward_m2 >= 0.0f);
        area_m2 += upward_m2;
        for (std::size_t k = 0; k < 3 && upward_m2 > 0.0f; ++k)
            if (unshared.erase({corner(k + 1), corner(k)}) == 0) unshared.emplace(corner(k), corner(k + 1));
    }
    CHECK(area_m2 == 64.0f * 64.0f);
    float outline_m = 0.0f;
    for (const auto& [from, to] : unshared)
        outline_m += glm::distance(vec2{mesh.vertices_m[static_cast<std::size_t>(from)]},
                                   vec2{mesh.vertices_m[static_cast<std::size_t>(to)]});
    CHECK(outline_m == 4.0f * 64.0f);
}

}  // namespace
}  // namespace eyepoint::test
