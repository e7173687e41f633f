// The forms in which elevation files and photographs come.
#include "io/geo/geodesy.h"
#include "tests/io/sites.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

void check_ramp(const Scene& scene, double middle_m) {
    CHECK_THAT(height_in(scene), WithinAbs(middle_m, 0.01));
    CHECK_THAT(height_in(scene, {100.0, 50.0}), WithinAbs(middle_m + 10.0, 0.02));
}

TEST_CASE("one site reads the same in every format, packed or not", "[io]") {
    using Case = std::pair<std::string, std::string>;
    const auto [name, words] = GENERATE(
        Case{"a.nc", ""}, Case{"a4.nc", "-co FORMAT=NC4"}, Case{"a.gpkg", ""}, Case{"a.asc", ""},
        Case{"a.jp2", "-ot Int16 -co REVERSIBLE=YES -co QUALITY=100"}, Case{"a.tif", ""}, Case{"a.xyz", ""});
    CAPTURE(name);
    const Folder folder;
    const std::string file =
        translate_raster(write_bands(folder.path("site.tif"), ramp_site(300.5f)), folder.path(name), words);
    pack(file, "/vsigzip/" + file + ".gz");
    pack(file, fmt::format("/vsizip/{}/tiles/{}", folder.path("a.zip"), name));
    pack(folder.write("readme.txt", "x"), fmt::format("/vsizip/{}/readme.txt", folder.path("a.zip")));
    REQUIRE(Process{{"tar", "czf", "a.tar.gz", name}, {}, folder.path()}.wait().status == 0);
    const std::ptrdiff_t files = folder.files();
    for (const std::string& path : {file, file + ".gz", folder.path("a.zip"), folder.path("a.tar.gz")}) {
        const Scene scene = load_scene(path);
        check_ramp(scene, 300.5);
        CHECK(warnings_of(scene).empty());
    }
    CHECK(folder.files() == files);
}

TEST_CASE("SRTM tiles open as they are downloaded", "[real_terrain]") {
    const std::optional<std::string> file = real_data("places/N49E011.hgt.zip");
    if (!file) return skip("the real elevation files are not here");
    const Scene scene = load_scene(*file);
    CHECK_THAT(scene.origin.latitude_deg, WithinAbs(49.5, 1e-9));
    CHECK_THAT(height_in(scene),
               WithinAbs(Raster::read("/vsizip/" + *file + "/N49E011.hgt").values(600, 600), 2.0));
}

TEST_CASE("points read as a grid in any order and spelling", "[io]") {
    const Folder folder;
    std::string text = "Survey\r\nEasting;Northing;Height (cm)\r\n";
    for (int x = 0; x < 32; ++x)
        for (int y = 0; y < 32; ++y)
            text += fmt::format("{},5;{};{}\r\n", 5000 + 10 * x, 7000 + 10 * y, 100 * x);
    check_ramp(load_scene(folder.write("a.csv", text)), 15.5);
}

TEST_CASE("a virtual raster joins local tiles, with their unit, and with a void where none lies", "[io]") {
    const Folder folder;
    std::vector<std::string> tiles;
    for (const dvec2 tile : {dvec2{0, 0}, dvec2{1, 0}, dvec2{0, 1}}) {
        const dvec2 top_left = dvec2{500'000.0, 5'000'000.0} + dvec2{320.0, -320.0} * tile;
        tiles.push_back(
            write_bands(folder.path(fmt::format("{}.tif", tiles.size())),
                        ramp_site(500.0f + 32.0f * static_cast<float>(tile.x), "EPSG:32632", top_left)));
        set_band_unit(tiles.back(), "ft");
    }
    const Scene scene = load_scene(build_vrt(folder.path("a.vrt"), tiles));
    CHECK_THAT(height_in(scene, {100.0, 160.0}), WithinAbs(526.0 * 0.3048, 0.01));
    CHECK_THAT(height_in(scene, {160.0, -160.0}), WithinAbs(516.0 * 0.3048, 32.0 * 0.3048));
    CHECK_THAT(warnings_of(scene), Contains("25% of its posts are void"));
    std::filesystem::remove(tiles[1]);
    CHECK_THROWS_WITH(load_scene(folder.path("a.vrt")), Contains("\"1.tif\" is not there"));
}

TEST_CASE("a unit in a sidecar counts, and one that a virtual raster has converted does not", "[io]") {
    const Folder folder;
    const std::string feet = write_bands(folder.path("feet.tif"), ramp_site(1000.0f));
    set_band_unit(feet, "ft");
    const std::string grid = translate_raster(feet, folder.path("a.asc"));
    pack(grid, "/vsigzip/" + grid + ".gz");
    for (const std::string& file :
         {grid, grid + ".gz", translate_raster(feet, folder.path("a.vrt"), "-scale 0 1 0 0.3048")})
        CHECK_THAT(height_in(load_scene(file)), WithinAbs(304.8, 1e-3));
    const std::string metres =
        write_bands(folder.path("metres.tif"), ramp_site(300.0f, "EPSG:32632", {500'320.0, 5'000'000.0}));
    CHECK_THROWS_WITH(load_scene(build_vrt(folder.path("b.vrt"), {metres, feet})),
                      Contains("and another in"));
}

TEST_CASE("a NetCDF file of several variables gives the one that is named as heights are", "[io]") {
    const Folder folder;
    const std::string bands =
        write_bands(folder.path("a.tif"), ramp_site(300.0f), {Image<float>{ivec2{32}, 7.0f}});
    const std::string file = translate_raster(bands, folder.path("a.nc"));
    const Scene scene = load_scene(file);
    check_ramp(scene, 300.0);
    CHECK_THAT(warnings_of(scene), Contains(R"("Band1" is used, and not "Band2")"));
}

TEST_CASE("a virtual raster may name no server, run no code, and not name itself", "[io]") {
    const Folder folder;
    const auto vrt = [&](const std::string& name, const std::string& band) {
        return folder.write(
            name,
            R"(<VRTDataset rasterXSize="8" rasterYSize="8"><GeoTransform>5000,10,0,5000,0,-10</GeoTransform>)"
            R"(<VRTRasterBand dataType="Float32" band="1")" +
                band + "</VRTRasterBand></VRTDataset>");
    };
    const auto source = [](const std::string& name) {
        return "><SimpleSource><SourceFilename relativeToVRT=\"1\">" + name +
               "</SourceFilename></SimpleSource>";
    };
    for (const char* name : {"/vsicurl/http://127.0.0.1:9/a.tif", "http://127.0.0.1:9/a.tif", "WMS:a"})
        CHECK_THROWS_WITH(load_scene(vrt("a.vrt", source(name))),
                          Contains("is not the name of a local file"));
    CHECK_THROWS_WITH(load_scene(vrt("b.vrt", source("a.vrt"))), Contains("is not the name of a local file"));
    CHECK_THROWS_WITH(load_scene(vrt("c.vrt", source("c.vrt"))), Contains("name one another"));
    CHECK_THROWS_WITH(
        load_scene(
            vrt("d.vrt",
                R"( subClass="VRTDerivedRasterBand"><PixelFunctionLanguage>Python</PixelFunctionLanguage>)")),
        Contains("holds code"));
    folder.write(
        "service.xml",
        R"(<GDAL_WMS><Service name="TMS"><ServerUrl>http://127.0.0.1:9/</ServerUrl></Service></GDAL_WMS>)");
    CHECK_THROWS_WITH(load_scene(vrt("e.vrt", source("service.xml"))),
                      Contains("is of no format that is read"));
}

TEST_CASE("a file of several bands gives its first, and one with no place takes a spacing", "[io]") {
    const Folder folder;
    const Raster site = ramp_site(300.0f);
    const std::string file =
        write_bands(folder.path("a.tif"), site, {Image<float>{ivec2{32}, 0.3f}, site.values});
    check_ramp(load_scene(file), 300.0);
    CHECK_THAT(warnings_of(load_scene(file)), Contains("3 bands"));
    const std::string bare = translate_raster(file, folder.path("bare.tif"), "-b 1 -co PROFILE=BASELINE");
    std::filesystem::remove(bare + ".aux.xml");
    CHECK_THROWS_WITH(load_scene(bare), Contains("--spacing"));
    check_ramp(scene_on(bare, "spacing_m = 10"), 300.0);
}

TEST_CASE("a raw 16-bit map opens in either byte order", "[io]") {
    const Folder folder;
    const bool little = GENERATE(true, false);
    std::string bytes;
    for (int post = 0; post < 32 * 32; ++post) {
        const int value = 30'000 + 100 * (post % 32);
        const auto [low, high] = std::pair{static_cast<char>(value % 256), static_cast<char>(value / 256)};
        bytes += little ? std::string{low, high} : std::string{high, low};
    }
    check_ramp(scene_on(folder.write("a.r16", bytes), "spacing_m = 10\nwhite_m = 655.35"), 315.5);
    CHECK_THROWS_WITH(scene_on(folder.path("a.r16"), "spacing_m = 10"), Contains("white_m"));
    CHECK_THROWS_WITH(scene_on(folder.write("b.raw", bytes + "xx"), "spacing_m = 10\nwhite_m = 1"),
                      Contains("must be square"));
}

TEST_CASE("a file that is refused is told why", "[io]") {
    const Folder folder;
    const std::string site = write_bands(folder.path("site.tif"), ramp_site(100.0f));
    pack(site, "/vsigzip/" + folder.path("whole.tif.gz"));
    for (const char* name : {"a.tif", "b.tif"})
        pack(site, fmt::format("/vsizip/{}/{}", folder.path("two.zip"), name));
    using Case = std::pair<std::string, std::string>;
    for (const auto& [file, cause] :
         {Case{folder.write("N44W072.hgt.zip", "<!DOCTYPE html><html>Log in</html>"), "web page"},
          Case{folder.write("lfs.tif", "version https://git-lfs.github.com/spec/v1\n"), "Git LFS"},
          Case{folder.write("cloud.laz", "LASF0000"), "point cloud"},
          Case{folder.write("tile.hgt", std::string(2 * 1201 * 1201, '\0')), "placed by its name"},
          Case{folder.write("N01E001.hgt", std::string(1000, '\0')), "cut off"},
          Case{folder.write("cut.tif.gz", read_bytes(folder.path("whole.tif.gz")).substr(0, 200)), "cut off"},
          Case{folder.write("cut.zip", read_bytes(folder.path("two.zip")).substr(0, 200)), "cut off"},
          Case{folder.path("two.zip"), R"(2 rasters ("a.tif", "b.tif"))"},
          Case{folder.write("map.geojson", R"({"type": "FeatureCollection", "features": []})"),
               "no feature whose tags are known"},
          Case{translate_raster(site, folder.path("a.gif"), "-ot Byte"), "Graphics Interchange Format"}})
        CHECK_THROWS_WITH(load_scene(file), Contains(file) && Contains(cause) && !Contains("damaged"));
}

// Of the red in a scene's photograph.
Place middle_of_red(const Scene& scene) {
    const Photo& photo = *scene.world->plan().ground.photo;
    dvec3 sum{0.0};
    for (int north_m = -250; north_m <= 250; north_m += 2)
        for (int east_m = -250; east_m <= 250; east_m += 2)
            if (const vec4 seen = photo.at({east_m, north_m}, 0.1);
                seen.a > 0.5f && seen.r > 2.0f * seen.g + 0.05f)
                sum += dvec3{east_m, north_m, 1.0};
    return Place{sum} / sum.z;
}

TEST_CASE("a photograph lies by its tags, its world file or the elevation file's grid, at any depth",
          "[io]") {
    const Folder folder;
    // Grid north is 63 degrees from true north.
    Raster red{Image<float>{ivec2{32}, 40.0f},
               "+proj=stere +lat_0=-90 +lon_0=0 +R=1737400",
               {75'000.0, 40'000.0},
               10.0};
    const std::string site =
        write_bands(folder.path("site.tif"), ramp_site(300.0f, red.system, red.top_left));
    const Image<float> grey = red.values;
    for (const int x : {23, 24, 25})
        for (const int y : {9, 10, 11}) red.values(x, y) = 250.0f;
    const std::string floats = write_bands(folder.path("floats.tif"), red, {grey, grey});
    const Columns spot = parse_csv(red.points_csv(std::array{ivec2{24, 10}}));
    const Place expected = MapProjection{Body::moon, load_scene(site).origin}.place_of(
        {spot.at("latitude_deg")[0], spot.at("longitude_deg")[0]});

    using Case = std::pair<std::string, std::string>;
    const auto [name, words] = GENERATE(
        Case{"a.tif", "-ot Byte"}, Case{"a.tif", "-ot UInt16 -scale 0 255 0 4095"},
        Case{"a.tif", "-scale 0 255 0 1"}, Case{"a.png", "-ot Byte"},
        Case{"a.png", "-ot UInt16 -scale 0 255 0 65535"},
        Case{"a.png", "-ot Byte -srcwin 16 0 16 24 -co WORLDFILE=YES"},
        Case{"a.tif", "-ot Byte -a_nodata 40"},
        Case{"a.tif",
             "-ot Byte -srcwin 16 0 16 16 -gcp 0 0 75160 40000 -gcp 16 0 75320 40000 -gcp 0 16 75160 39840"},
        Case{"a.tif", "-ot Byte -co PROFILE=BASELINE"});
    CAPTURE(name, words);
    const std::string photo = translate_raster(floats, folder.path(name), words);
    std::filesystem::remove(photo + ".aux.xml");
    if (std::filesystem::exists(folder.path("a.wld")))
        folder.write("a.wld", "\xef\xbb\xbf" + read_bytes(folder.path("a.wld")));
    for (const char* reach : {"", "reach_m = 140"}) {
        const Scene scene = scene_on(site, fmt::format("photo = '{}'\n{}", photo, reach));
        CHECK(glm::distance(middle_of_red(scene), expected) < 2.0);
        // The photograph's white is an albedo of 0.45.
        CHECK_THAT(scene.world->plan().ground.photo->at(expected, 0.1).r,
                   WithinRel(0.45 * std::pow(250.0 / 255.0, 2.2), 0.02));
    }
}

}  // namespace
}  // namespace eyepoint::test
