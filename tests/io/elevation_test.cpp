#include "io/geo/points_file.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

Image<float> hills(int posts) {
    return Image<float>::from(ivec2{posts}, [](int x, int y) {
        return static_cast<float>(500.0 + 0.3 * x + 6.0 * std::sin(x / 5.0) * std::cos(y / 7.0));
    });
}

// Like the lunar south pole's files: grid north is far from true north.
Raster polar_moon() {
    return {hills(96), "+proj=stere +lat_0=-90 +lon_0=0 +R=1737400", {75'000.0, 40'000.0}, 5.0};
}
Raster geographic_earth() { return {hills(96), "EPSG:4326", {-121.54, 46.54}, 1.0 / 1200.0}; }

// Through the program's own `probe`, at every `stride`th post, edges included.
double rms_error_m(const std::string& path, int stride) {
    const Raster raster = Raster::read(path);
    std::vector<ivec2> posts;
    for (int y = 0; y < raster.values.height(); y += stride)
        for (int x = 0; x < raster.values.width(); x += stride)
            if (raster.values(x, y) > -30'000.0f) posts.emplace_back(x, y);
    const Outcome probed =
        run_eyepoint({"probe", path, "--points", Folder{}.write("posts.csv", raster.points_csv(posts))});
    REQUIRE(probed.status == 0);
    const std::vector<double> heights_m = parse_csv(probed.out).at("height_m");
    REQUIRE(heights_m.size() == posts.size());
    double sum_m2 = 0.0;
    for (std::size_t i = 0; i < posts.size(); ++i)
        sum_m2 += square(heights_m[i] - raster.values(posts[i].x, posts[i].y));
    return std::sqrt(sum_m2 / static_cast<double>(posts.size()));
}

// Drives or flies from the file's centre, and draws it.
void check_main_job(const std::string& path, VehicleKind kind) {
    const Folder folder;
    const bool rover = kind == VehicleKind::rover;
    const std::string controls =
        folder.write("controls.csv", rover ? "time_s,throttle\n0,1\n"
                                           : "time_s,collective,cyclic_forward\n0,0.9,0\n5,0.7,0.5\n");
    REQUIRE(run_eyepoint(
                {"sim", path, "--seconds", "30", "--controls", controls, "--log", folder.path("log.csv")})
                .status == 0);
    const Columns log = parse_csv(read_bytes(folder.path("log.csv")));
    CHECK(log.at("north_m").back() > (rover ? 30.0 : 200.0));
    const Scene scene = load_scene(path);
    CHECK(scene.world->census(Place{0.0}).objects == 0);
    for (std::size_t row = 0; row < log.at("up_m").size(); ++row) {
        const double above_m = log.at("up_m")[row] - scene.world->terrain().height_m(
                                                         {log.at("east_m")[row], log.at("north_m")[row]});
        REQUIRE((rover ? std::abs(above_m - 0.6) < 0.2 : above_m > 1.3));
    }
    REQUIRE(run_eyepoint({"render", path, "--size", "160x90", "--out", folder.path("a.png"), "--labels",
                          folder.path("labels.png")})
                .status == 0);
    const Image<Rgba8> labels = read_png(folder.path("labels.png"));
    CHECK(labels(5, 88).r == 1);
    CHECK(std::ranges::count(labels.values(), Rgba8{5, 5, 5, 255}) > 50);
}

TEST_CASE("a made elevation file keeps its heights and its body, and carries its vehicle", "[io]") {
    const Folder folder;
    const VehicleKind kind = GENERATE(VehicleKind::rover, VehicleKind::helicopter);
    Raster raster = kind == VehicleKind::rover ? polar_moon() : geographic_earth();
    raster.values(20, 20) = -32'768.0f;
    raster.write_geotiff(folder.path("site.tif"), -32'768.0);
    CHECK(rms_error_m(folder.path("site.tif"), 5) < 0.1);
    CHECK(load_scene(folder.path("site.tif")).vehicle->kind == kind);
    check_main_job(folder.path("site.tif"), kind);
}

TEST_CASE("craters and rocks below a file's resolution come only when the scene asks", "[io]") {
    const Folder folder;
    polar_moon().write_geotiff(folder.path("site.tif"));
    const std::string text = "format = 1\n[terrain]\nkind = 'dem'\nfile = 'site.tif'\n";
    const Scene bare = load_scene(folder.path("site.tif"));
    const Scene plain = load_scene(folder.write("plain.toml", text));
    const Scene detailed = load_scene(folder.write("detailed.toml", text + "[craters]\n[rocks]\n"));
    double largest_change_m = 0.0;
    for (int east_m = -100; east_m < 100; ++east_m) {
        const auto height_m = [&](const Scene& scene) {
            return scene.world->terrain().height_m({east_m, 7.0});
        };
        REQUIRE(height_m(plain) == height_m(bare));
        largest_change_m = std::max(largest_change_m, std::abs(height_m(detailed) - height_m(bare)));
    }
    CHECK_THAT(largest_change_m, WithinAbs(1.6, 1.55));  // no deeper than a fresh crater three posts wide
    CHECK(plain.world->census(Place{0.0}).objects == 0);
    CHECK(detailed.world->census(Place{0.0}).objects > 100);
}

TEST_CASE("a grid that states no system is read in metres", "[io]") {
    const Folder folder;
    Raster{Image<float>::from({40, 40}, [](int x, int y) { return static_cast<float>(2 * x - y); }),
           "",
           {500'000.0, 4'000'000.0},
           10.0}
        .write_geotiff(folder.path("a.tif"));
    const GroundPoint ground = load_scene(folder.path("a.tif")).world->terrain().at(Place{0.0});
    CHECK_THAT(ground.height_m, WithinAbs(19.5, 0.01));
    CHECK(glm::distance(ground.slope, dvec2{0.2, 0.1}) < 1e-3);
}

TEST_CASE("an ASCII grid reads however it was saved, and a word in it is no height", "[io]") {
    const Folder folder;
    const auto height_m = [&](const std::string& text) {
        return load_scene(folder.write("a.asc", text)).world->terrain().height_m(Place{0.0});
    };
    const std::string header = "ncols 2\rNROWS 2\rxllcorner 5000\ryllcorner 5000\rcellsize 10\r";
    CHECK_THAT(height_m("\xef\xbb\xbf\r" + header + "7,5\t7,5\r7,5 7,5\r"), WithinAbs(7.5, 1e-6));
    CHECK_THROWS_WITH(height_m(header + "1 2\r3 x\r"), Contains("a.asc:7: expected a number, found \"x\""));
    CHECK_THROWS_WITH(height_m(header + "1 2\r"), Contains("cut off"));
}

TEST_CASE("a void that the file does not declare is no pit", "[io]") {
    const Folder folder;
    Raster raster{Image<float>{{41, 41}, 250.0f}, "", {5000.0, 5000.0}, 10.0};
    raster.values(20, 20) =
        GENERATE(-32'768.0f, -9999.0f, std::numeric_limits<float>::lowest(), std::nanf(""));
    raster.write_geotiff(folder.path("a.tif"));
    CHECK_THAT(load_scene(folder.path("a.tif")).world->terrain().height_m(Place{0.0}),
               WithinAbs(250.0, 1e-3));
}

TEST_CASE("a file of the whole Moon keeps its detail where it wraps round", "[io]") {
    const Folder folder;
    const auto waves = Image<float>::from({720, 360}, [](int x, int y) {
        return static_cast<float>(1000.0 * std::sin(x * pi / 6.0) * std::cos(y * pi / 6.0));
    });
    Raster{waves, "+proj=longlat +R=1737400", {0.0, 90.0}, 0.5}.write_geotiff(folder.path("whole.tif"));
    const Scene scene = load_scene(folder.write("a.toml",
                                                "format = 1\n[world]\nlatitude_deg = -42.25\nlongitude_deg = "
                                                "-10.25\n[terrain]\nfile = 'whole.tif'\n"));
    CHECK_THAT(scene.world->terrain().height_m(Place{0.0}), WithinAbs(waves(699, 264), 10.0));
    CHECK_THAT(scene.elevation->rms_error_m, WithinAbs(5.0, 4.99));
}

TEST_CASE("a bad elevation file is refused, with its cause", "[io]") {
    const Folder folder;
    polar_moon().write_geotiff(folder.path("whole.tif"));
    const std::string bytes = read_bytes(folder.path("whole.tif"));
    CHECK_THROWS_WITH(load_scene(folder.write("cut.tif", bytes.substr(0, bytes.size() / 2))),
                      Contains("cut.tif: ") && Contains("cut off"));
    CHECK_THROWS_WITH(load_scene(folder.write("empty.tif", "")), Contains("no elevation file"));
    CHECK_THROWS_WITH(load_scene(folder.write(
                          "a.toml", "format = 1\n[world]\nbody = 'earth'\n[terrain]\nfile = 'whole.tif'\n")),
                      Contains("it maps the Moon"));
    folder.write("short.hdr",
                 "ENVI\nsamples = 8\nlines = 8\nbands = 1\ndata type = 1\nmap info = {Arbitrary, 1, 1, 5000, "
                 "5000, 10, 10}\n");
    CHECK_THROWS_WITH(load_scene(folder.write("short.dat", std::string(40, 'x'))), Contains("cut off"));
    CHECK(run_eyepoint({"render", folder.write("b.toml", "format = 1\n[terrain]\nfile = 'whole.tif'\n"),
                        "--out", folder.path("whole.tif")})
              .status == 2);
    Raster raster = polar_moon();
    std::ranges::fill(raster.values.values(), std::nanf(""));
    raster.write_geotiff(folder.path("void.tif"));
    CHECK_THROWS_WITH(load_scene(folder.path("void.tif")), Contains("holds no heights"));
    raster.system = "+proj=stere +lat_0=-90 +R=3396190";
    raster.write_geotiff(folder.path("mars.tif"));
    CHECK_THROWS_WITH(load_scene(folder.path("mars.tif")), Contains("neither the Earth nor the Moon"));
}

TEST_CASE("the rover drives at Shoemaker crater, and the helicopter flies near Mount Rainier",
          "[real_terrain]") {
    const std::optional<std::string> shoemaker = real_data("moon/Shoemaker_final_adj_5mpp_surf_1k.tif");
    const std::optional<std::string> rainier = real_data("earth/mt_rainier_90m.tif");
    if (!shoemaker || !rainier) return skip("the real elevation files are not here");
    const double error_m = rms_error_m(*shoemaker, 3);
    WARN("Shoemaker: " << error_m << " m RMS");
    CHECK(error_m < 0.25);
    check_main_job(*shoemaker, VehicleKind::rover);
    check_main_job(*rainier, VehicleKind::helicopter);
}

}  // namespace
}  // namespace eyepoint::test
