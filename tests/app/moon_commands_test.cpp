#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/random.h"
#include "io/scene/scene_file.h"
#include "tests/support/catch.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

Columns probe_at(const std::string& scene, std::span<const Place> places) {
    std::string points = "east_m,north_m\n";
    for (const Place place : places) points += fmt::format("{},{}\n", place.x, place.y);
    return parse_csv(run_eyepoint({"probe", scene, "--points", Folder{}.write("p.csv", points)}).out);
}

std::vector<Place> places_within(double reach_m, std::size_t count) {
    Random random{Seed{7}};
    std::vector<Place> places(count);
    for (Place& place : places) place = 2.0 * reach_m * (random.in_square() - 0.5);
    return places;
}

// Even steps along the ray to the sun's centre, which a point is lit by if half the disc shows.
double share_agreeing_with_ray_march(const std::string& path, double reach_m, double step_m,
                                     double farthest_m) {
    const Scene scene = load_scene(path);
    const Terrain& terrain = scene.world->terrain();
    const std::vector<Place> places = places_within(reach_m, 600);
    const std::vector<double> sunlit = probe_at(path, places).at("sunlit");
    const dvec2 sunward = toward(scene.sun.azimuth_deg);
    double agreeing = 0.0;
    double shaded = 0.0;
    for (std::size_t i = 0; i < places.size(); ++i) {
        const auto from_plane_m = [&](Place place) {
            return terrain.height_m(place) - glm::dot(place, place) / (2.0 * 1'737'400.0);
        };
        const double start_m = from_plane_m(places[i]);
        const double rise = std::tan(glm::radians(scene.sun.elevation_deg));
        bool lit = true;
        for (int step = 1; lit && step * step_m < farthest_m; ++step)
            lit = from_plane_m(places[i] + step * step_m * sunward) < start_m + step * step_m * rise;
        agreeing += lit == (sunlit[i] > 0.5) ? 1.0 : 0.0;
        shaded += lit ? 0.0 : 1.0;
    }
    WARN(agreeing << " of 600 agree, with " << shaded << " in shadow");
    CHECK((shaded > 30.0 && shaded < 570.0));
    return agreeing / 600.0;
}

const std::string three_craters = R"(format = 1
crater = [
    { east_m = 0, north_m = 0, radius_m = 40, depth_m = 12, rim_radius_m = 55, rim_height_m = 2.5, floor_radius_m = 10 },
    { east_m = 35, north_m = 10, radius_m = 20, depth_m = 5, rim_radius_m = 30, rim_height_m = 1 },
    { east_m = -20, north_m = -30, radius_m = 15, depth_m = 4 },
]
[world]
body = 'moon'
)";

TEST_CASE("probe gives the sum of the report's three crater formulas to 1 mm", "[app]") {
    const auto bowl = [](double r, double floor, double radius, double a) {
        return r < floor ? -a : r < radius ? a * (square((r - floor) / (radius - floor)) - 1.0) : 0.0;
    };
    const auto rim = [](double r, double radius, double outer, double d) {
        return r > radius && r < outer ? d * (1.0 - square((2.0 * r - outer - radius) / (outer - radius)))
                                       : 0.0;
    };
    const std::vector<Place> places = places_within(70.0, 2000);
    const std::vector<double> heights_m =
        probe_at(Folder{}.write("a.toml", three_craters), places).at("height_m");
    for (std::size_t i = 0; i < places.size(); ++i) {
        const dvec3 r{glm::length(places[i]), glm::distance(places[i], {35.0, 10.0}),
                      glm::distance(places[i], {-20.0, -30.0})};
        REQUIRE_THAT(heights_m.at(i), WithinAbs(bowl(r[0], 10.0, 40.0, 12.0) + rim(r[0], 40.0, 55.0, 2.5) +
                                                    bowl(r[1], 0.0, 20.0, 5.0) + rim(r[1], 20.0, 30.0, 1.0) +
                                                    bowl(r[2], 0.0, 15.0, 4.0),
                                                1e-3));
    }
}

TEST_CASE("probe's sunlit agrees with a ray march among craters", "[app]") {
    const auto [azimuth_deg, elevation_deg] = GENERATE(Sun{37.0, 15.0}, Sun{250.0, 1.0});
    const Folder folder;
    const std::string scene =
        folder.write("a.toml", three_craters + fmt::format("[sun]\nazimuth_deg = {}\nelevation_deg = {}\n",
                                                           azimuth_deg, elevation_deg));
    CHECK(share_agreeing_with_ray_march(scene, 70.0, 0.02, 170.0) >= 0.99);
}

TEST_CASE("probe's sunlit agrees with a ray march at Shoemaker crater", "[real_terrain]") {
    const std::optional<std::string> file = real_data("moon/Shoemaker_final_adj_5mpp_surf_1k.tif");
    if (!file) return skip("the real elevation files are not here");
    const auto [azimuth_deg, elevation_deg] = GENERATE(Sun{300.0, 1.0}, Sun{120.0, 4.0});
    const Folder folder;
    const std::string scene = folder.write(
        "a.toml",
        fmt::format("format = 1\n[terrain]\nfile = '{}'\n[sun]\nazimuth_deg = {}\nelevation_deg = {}\n",
                    *file, azimuth_deg, elevation_deg));
    CHECK(share_agreeing_with_ray_march(scene, 2000.0, 0.5, 9000.0) >= 0.99);
}

TEST_CASE("import writes a scene that opens, and reports the fit, its storage and the voids", "[app]") {
    const Folder folder;
    const Raster raster{
        Image<float>::from({200, 200},
                           [](int x, int y) {
                               return x < 20 && y < 100 ? -9999.0f : 300.0f + 0.5f * static_cast<float>(x);
                           }),
        "",
        {0.0, 0.0},
        5.0};
    raster.write_geotiff(folder.path("it's.tif"), -9999.0);
    const Outcome outcome =
        run_eyepoint({"import", folder.path("it's.tif"), "--out", folder.path("a.toml"), "--body", "moon"});
    CHECK_THAT(outcome.out, Contains("200x200 posts, 5.00 m apart") && Contains(" m RMS") &&
                                Contains("the raster's 0.16 MB"));
    CHECK_THAT(outcome.err, Contains("5% of its posts are void"));

    // The ground rises by 1 in 10. Past its edge it must level off with no cliff.
    std::vector<Place> eastward(300);
    for (double east_m = 0.0; Place & place : eastward) place = {std::exchange(east_m, east_m + 5.0), 0.0};
    const Columns ground = probe_at(folder.path("a.toml"), eastward);
    CHECK_THAT(ground.at("height_m")[0], WithinAbs(349.75, 0.01));
    for (const double slope : ground.at("slope_east")) REQUIRE(std::abs(slope) < 0.5);
    CHECK(ground.at("slope_east").back() == 0.0);
}

TEST_CASE("each of lunsim's exhibits renders as four frames with their cameras", "[app]") {
    CHECK_THAT(run_eyepoint({"check", "lunsim"}).out, Contains("400"));
    const std::string name = GENERATE("a-landing", "b-roving", "c-sun");
    const Folder folder;
    REQUIRE(run_eyepoint({"render", "lunsim", "--poses", project_file("assets/poses/lunsim-" + name + ".csv"),
                          "--out-dir", folder.path(), "--size", "64x48", "--fov", "90"})
                .err.empty());
    CHECK(folder.files() == 16);
    CHECK(share_changed(read_png(folder.path("000000_color.png")), read_png(folder.path("000003_color.png")),
                        8) > 0.05);
    const nlohmann::json camera =
        nlohmann::json::parse(read_bytes(folder.path("000003_camera.json")))["channels"][0];
    CHECK_THAT(camera["focal_px"][0].get<double>(), WithinAbs(32.0, 1e-9));
    CHECK(Raster::read(folder.path("000003_depth.tif")).values(32, 24) >=
          camera["up_m"].get<float>() - 30.0f);
}

}  // namespace
}  // namespace eyepoint::test
