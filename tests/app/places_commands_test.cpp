// Real places, through the commands.
#include <fmt/format.h>

#include <sstream>

#include "core/text.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

Outcome run_in(const Folder& folder, const std::string& line, const Words& environment = {}) {
    Words words;
    for (const std::string_view word : split(line, ' ')) words.emplace_back(word);
    Outcome outcome = Process{eyepoint_command(words), environment, folder.path()}.wait();
    CAPTURE(line, outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome;
}

const std::string line_of_poles =
    "format = 1\n[[feature]]\ntags = { power = 'minor_line' }\npoints_m = [[-60, 40], [60, 40]]\n";

TEST_CASE("a rotor strikes a wire where it is drawn", "[app]") {
    const Folder folder;
    folder.write("wire.toml", line_of_poles);
    run_in(folder,
           "render wire.toml --eye 0,30,5 --look 0,0,0 --fov 90 --size 400x400 --out a.png --depth d.tif "
           "--labels l.png");
    const Image<Rgba8> labels = read_png(folder.path("l.png"));
    const Image<float> depths_m = Raster::read(folder.path("d.tif")).values;
    int row = 0;
    while (row < 399 && labels(200, row).r != 10) ++row;
    // The highest that is seen is the nearest, and its parabola sags by 120 m squared over 8 times 900 m.
    const dvec2 drawn_m{30.0 + depths_m(200, row), 5.0 + depths_m(200, row) * (199.5 - row) / 200.0};
    CHECK_THAT(drawn_m[1], WithinAbs(7.75, 0.35));

    // It lifts off with the tip of its rotor just under that wire, or just short of the nearest.
    const double short_m = GENERATE(-0.3, 1.8);
    folder.write("climb.toml",
                 fmt::format("{}[vehicle]\nnorth_m = {}\n", line_of_poles, drawn_m[0] - 5.5 - short_m));
    folder.write("up.csv", "time_s,collective\n0,0.6\n");
    const Outcome flight = run_in(folder, "sim climb.toml --controls up.csv --seconds 12 --log log.csv");
    CHECK((flight.err.find("the main rotor struck a wire") != std::string::npos) == (short_m < 0.0));
}

TEST_CASE("a wire that is under a pixel wide is as dark wherever it crosses the pixels", "[app]") {
    const Folder folder;
    folder.write("wire.toml", line_of_poles);
    folder.write("none.toml", "format = 1\n");
    std::vector<double> darkness;
    for (const double pitch_deg : {6.0, 6.04, 6.09}) {
        const auto column_sum = [&](const std::string& scene) {
            run_in(folder, fmt::format("render {} --eye 0,0,2 --look 0,{},0 --fov 20 --size 128x128 --set "
                                       "dither=off --out a.png",
                                       scene, pitch_deg));
            const Image<Rgba8> picture = read_png(folder.path("a.png"));
            double sum = 0.0;
            for (int y = 0; y < 90; ++y) sum += picture(64, y).g;
            return sum;
        };
        darkness.push_back(column_sum("none.toml") - column_sum("wire.toml"));
    }
    CHECK(std::ranges::min(darkness) > 60.0);
    CHECK(std::ranges::max(darkness) < 1.15 * std::ranges::min(darkness));
}

TEST_CASE("the helicopter lands on a flat roof and ditches in a lake, and the rover is lost in it", "[app]") {
    const Folder folder;
    const std::string ring = "points_m = [[-15, -15], [15, -15], [15, 15], [-15, 15], [-15, -15]]\n";
    const std::string lake = "format = 1\n[[feature]]\ntags = { natural = 'water' }\n" + ring;
    folder.write("down.csv", "time_s,collective\n0,0.4\n");
    folder.write("roof.toml", "format = 1\n[[feature]]\ntags = { building = 'yes', height = 21 }\n" + ring +
                                  "[vehicle]\nabove_ground_m = 26\n");
    const auto last_height_m = [&] {
        return parse_csv(read_bytes(folder.path("log.csv"))).at("up_m").back();
    };
    CHECK(run_in(folder, "sim roof.toml --controls down.csv --seconds 15 --log log.csv").err.empty());
    CHECK_THAT(last_height_m(), WithinAbs(21.0 + 1.5, 0.3));
    folder.write("lake.toml", lake + "[vehicle]\nabove_ground_m = 4\n");
    CHECK_THAT(run_in(folder, "sim lake.toml --controls down.csv --seconds 25 --log log.csv").err,
               Contains("ditched"));
    CHECK_THAT(last_height_m(), WithinAbs(0.0, 0.1));
    folder.write("drive.toml", lake + "[vehicle]\nkind = 'rover'\nnorth_m = -22\n");
    folder.write("on.csv", "time_s,throttle\n0,1\n");
    CHECK_THAT(run_in(folder, "sim drive.toml --controls on.csv --seconds 20 --log log.csv").err,
               Contains("into the water"));
}

TEST_CASE("water mirrors the sky and glitters toward the sun, and windows light at night, on both paths",
          "[app]") {
    const Folder folder;
    folder.write("bay.toml",
                 "format = 1\n[wind]\nspeed_m_s = 4\n[[feature]]\ntags = { natural = 'coastline' }\npoints_m "
                 "= [[900, 0], [-900, 0]]\n"
                 "[[feature]]\ntags = { building = 'yes', height = 30 }\npoints_m = [[-20, -50], [20, -50], "
                 "[20, -40], [-20, -40], [-20, -50]]\n");
    const auto picture = [&](const std::string& options, const std::string& renderer) {
        run_in(folder, "render bay.toml --size 160x90 --eye 0,5,12 --out a.png " + options,
               {"force_gl_renderer=" + renderer});
        return read_png(folder.path("a.png"));
    };
    const auto bright_pixels = [](const Image<Rgba8>& seen, int least) {
        return std::ranges::count_if(seen.values().subspan(seen.values().size() / 2),
                                     [&](Rgba8 pixel) { return pixel.r > least; });
    };
    const std::string to_sun = "--look 0,-3,0 --sun 0,15";
    const Image<Rgba8> scanned = picture(to_sun, "");
    const Image<Rgba8> shaded = picture(to_sun, "GPU");
    CHECK(share_changed(scanned, shaded, 12) < 0.01);
    CHECK(bright_pixels(shaded, 230) > 100);
    CHECK(bright_pixels(picture("--look 0,-3,0 --sun 180,15", "GPU"), 230) == 0);
    CHECK(share_changed(picture(to_sun + " --set water_surface=off", "GPU"), shaded, 12) > 0.4);
    CHECK(bright_pixels(picture("--look 180,0,0 --sun 0,-20", "GPU"), 100) > 20);
}

TEST_CASE("seen from above, real places have the labels that OGR gives them", "[real_terrain]") {
    using Site = std::tuple<std::string, std::string, std::string, int, Words>;
    const auto [map, tile, at, eye_m, kinds] = GENERATE(
        Site{"north-bayreuth.osm.gz",
             "N50E011",
             "50.036,11.535",
             1300,
             {"building", "lake", "forest", "road"}},
        Site{"monaco.osm.pbf", "N43E007", "43.733,7.425", 1300, {"building", "road", "sea", "land"}});
    const std::optional<std::string> folder_of_data = real_data("places");
    if (!folder_of_data) return skip("the real places are not here");
    const Folder folder;
    const std::string map_path = *folder_of_data + "/" + map;
    const std::string tile_path = fmt::format("{}/{}.hgt.zip", *folder_of_data, tile);
    REQUIRE(
        run_eyepoint({"render", map_path, tile_path, "--at", at, "--eye", fmt::format("0,0,{}", eye_m),
                      "--look", "0,-90,0", "--fov", "80", "--size", "900x900", "--out", folder.path("a.png"),
                      "--depth", folder.path("d.tif"), "--labels", folder.path("l.png")})
            .status == 0);
    const std::vector<std::string_view> degrees = split(at, ',');
    const Outcome checked = Process{
        {project_file("tests/support/label_shares.py"), map_path, tile_path, std::string{degrees[0]},
         std::string{degrees[1]}, "80", folder.path("d.tif"),
         folder.path("l.png")}}.wait();
    WARN(checked.out + checked.err);
    for (const std::string& kind : kinds) {
        std::istringstream words{checked.out.substr(checked.out.find(kind) + kind.size())};
        double pixels = 0.0;
        double share = 0.0;
        words >> pixels >> share;
        CHECK((pixels > 50.0 && share > 0.9));
    }
}

TEST_CASE("across the seam of two real tiles, the ground is theirs, and a place can be imported and replayed",
          "[real_terrain]") {
    const std::optional<std::string> data = real_data("places");
    if (!data) return skip("the real places are not here");
    const Folder folder;
    std::filesystem::create_directory_symlink(std::filesystem::absolute(*data), folder.path("in"));
    const std::string tiles = "in/N49E011.hgt.zip in/N50E011.hgt.zip";
    std::string points = "latitude_deg,longitude_deg\n";
    std::vector<double> heights_m;
    for (const auto& [name, first_row] : {std::pair{"N50E011", 1194}, {"N49E011", 0}}) {
        const Raster tile = Raster::read(fmt::format("{}/{}.hgt.zip", *data, name));
        for (int row = first_row; row < first_row + 7; ++row)
            for (int column = 20; column < 1200; column += 37) {
                points += fmt::format("{},{}\n", tile.top_left.y - (row + 0.5) * tile.step,
                                      tile.top_left.x + (column + 0.5) * tile.step);
                heights_m.push_back(tile.values(column, row));
            }
    }
    folder.write("points.csv", points);
    const std::vector<double> probed_m =
        parse_csv(run_in(folder, "probe " + tiles + " --points points.csv").out).at("height_m");
    double sum_m2 = 0.0;
    for (std::size_t i = 0; i < heights_m.size(); ++i) sum_m2 += square(probed_m.at(i) - heights_m[i]);
    const double rms_m = std::sqrt(sum_m2 / static_cast<double>(heights_m.size()));
    WARN(rms_m << " m RMS");
    CHECK(rms_m < 2.0);

    const std::string site = tiles + " in/north-bayreuth.osm.gz --at 50.01,11.54";
    run_in(folder, "import " + site + " --out home.toml");
    run_in(folder, "sim " + site + " --seconds 1 --record a.rec --log a.csv");
    CHECK_THAT(read_bytes(folder.path("a.rec")),
               StartsWith("eyepoint recording 2") && Contains("site at 50.01,11.54"));
    run_in(folder, "sim home.toml --seconds 1 --log b.csv");
    CHECK(read_bytes(folder.path("a.csv")) == read_bytes(folder.path("b.csv")));
    CHECK(
        run_in(folder, "sim in/north-bayreuth.osm.gz " + tiles + " --replay a.rec --log c.csv").err.empty());
}

}  // namespace
}  // namespace eyepoint::test
