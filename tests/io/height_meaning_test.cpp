// What an elevation file's numbers mean: their units, their direction, their voids and their longitudes.
#include "io/geo/height_units.h"
#include "io/scene/scene_file.h"
#include "tests/io/sites.h"
#include "tests/support/rasters.h"

namespace eyepoint::test {
namespace {

constexpr double survey_foot_m = 1200.0 / 3937.0;
const std::string lunar_cylinder = "+proj=eqc +R=1737400";

TEST_CASE("a band's unit scales its heights, and height_unit overrides it", "[io]") {
    using Case = std::pair<std::string, double>;
    const auto [unit, unit_m] =
        GENERATE(Case{"cm", 0.01}, Case{"Millimetres", 0.001}, Case{"ft", 0.3048},
                 Case{"US survey foot", survey_foot_m}, Case{"ftUS", survey_foot_m},
                 Case{"meters above sea level", 1.0}, Case{"fathoms below MLLW", -1.8288});
    const Folder folder;
    const std::string file = write_bands(folder.path("a.tif"), ramp_site(4000.0f));
    set_band_unit(file, unit);
    const Scene scene = load_scene(file);
    CHECK_THAT(height_in(scene), WithinRel(4000.0 * unit_m, 5e-7));
    CHECK(warnings_of(scene).empty());
    CHECK_THAT(std::abs(height_in(scene_on(file, "height_unit = 'dm'"))), WithinAbs(400.0, 1e-3));
}

TEST_CASE("an unknown unit is refused until height_unit settles it", "[io]") {
    const Folder folder;
    const std::string file = write_bands(folder.path("a.tif"), ramp_site(100.0f));
    const std::string unit = GENERATE("cubits", "m/s", "m s-1", "degC");
    set_band_unit(file, unit);
    CHECK_THROWS_WITH(load_scene(file), Contains(unit) && Contains("height_unit"));
    CHECK_THAT(height_in(scene_on(file, "height_unit = 'M'")), WithinAbs(100.0, 1e-3));
}

TEST_CASE("a vertical system gives the unit and the direction", "[io]") {
    const Folder folder;
    const std::string name = GENERATE("a.tif", "a.nc", "a.vrt");
    const auto height_m = [&](const std::string& system) {
        const std::string plain = write_bands(folder.path("plain.tif"), ramp_site(1000.0f));
        return height_in(load_scene(translate_raster(plain, folder.path(name), "-a_srs " + system)));
    };
    CHECK_THAT(height_m("EPSG:32618+6360"),
               WithinAbs(1000.0 * survey_foot_m, 1e-4));                // NAVD88 height, in survey feet
    CHECK_THAT(height_m("EPSG:32618+5715"), WithinAbs(-1000.0, 1e-3));  // depth below mean sea level
}

TEST_CASE("a NetCDF variable that is positive down holds depths", "[io]") {
    const Folder folder;
    write_bands(folder.path("a.tif"), ramp_site(500.0f));
    const std::string described = folder.write("a.vrt", R"(<VRTDataset rasterXSize="32" rasterYSize="32">
        <SRS>EPSG:32632</SRS><GeoTransform>500000, 10, 0, 5000000, 0, -10</GeoTransform>
        <VRTRasterBand dataType="Float32" band="1"><Metadata><MDI key="positive">down</MDI><MDI key="units">fathom</MDI></Metadata>
        <SimpleSource><SourceFilename relativeToVRT="1">a.tif</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>)");
    CHECK_THAT(height_in(load_scene(translate_raster(described, folder.path("a.nc")))),
               WithinAbs(-914.4, 1e-3));
}

TEST_CASE("a lunar product in kilometres keeps its relief, with its label and as a GeoTIFF", "[io]") {
    const Folder folder;
    const auto heights_km =
        Image<float>::from(ivec2{32}, [](int x, int) { return 0.3f + 0.001f * static_cast<float>(x); });
    folder.write("dem.IMG",
                 {reinterpret_cast<const char*>(heights_km.row(0)), heights_km.values().size_bytes()});
    const auto label = [&](double offset) {
        return folder.write("dem.LBL", fmt::format(R"(PDS_VERSION_ID = "PDS3"
RECORD_TYPE = FIXED_LENGTH
RECORD_BYTES = 128
^IMAGE = "dem.IMG"
OBJECT = IMAGE
  LINES = 32
  LINE_SAMPLES = 32
  SAMPLE_TYPE = PC_REAL
  SAMPLE_BITS = 32
  UNIT = KILOMETER
  OFFSET = {}
END_OBJECT = IMAGE
OBJECT = IMAGE_MAP_PROJECTION
  MAP_PROJECTION_TYPE = "SIMPLE CYLINDRICAL"
  A_AXIS_RADIUS = 1737.4 <km>
  C_AXIS_RADIUS = 1737.4 <km>
  CENTER_LATITUDE = 0 <deg>
  CENTER_LONGITUDE = 180 <deg>
  MAP_SCALE = 0.06 <km/pix>
  LINE_PROJECTION_OFFSET = 15.5 <pix>
  SAMPLE_PROJECTION_OFFSET = 5000 <pix>
END_OBJECT = IMAGE_MAP_PROJECTION
END
)",
                                                   offset));
    };
    CHECK_THAT(height_in(load_scene(label(0.0))), WithinAbs(315.5, 0.01));
    const std::string usual = label(1737.4);
    for (const std::string& file : {usual, translate_raster(usual, folder.path("a.tif"))}) {
        const Scene scene = load_scene(file);
        CHECK_THAT(height_in(scene), WithinAbs(315.5, 0.01));
        CHECK_THAT(height_in(scene, {600.0, 0.0}), WithinAbs(325.5, 0.01));
        CHECK(warnings_of(scene).empty());
    }
    const Scene radii = load_scene(translate_raster(usual, folder.path("b.tif"), "-unscale -ot Float64"));
    CHECK_THAT(height_in(radii), WithinAbs(315.5, 0.1));
    CHECK_THAT(warnings_of(radii), Contains("radii in kilometres") && Contains("height_unit"));
    const std::string bare = translate_raster(usual, folder.path("c.tif"), "-a_offset 0");
    CHECK_THAT(warnings_of(load_scene(bare)), Contains("if it is in kilometres") && Contains("height_unit"));
    CHECK_THAT(height_in(scene_on(bare, "height_unit = 'km'")), WithinAbs(315.5, 0.01));
}

TEST_CASE("a grid in feet is as wide as it says, and its heights are doubted", "[io]") {
    const Folder folder;
    const std::string system =
        GENERATE("EPSG:2260", R"(LOCAL_CS["site",UNIT["US survey foot",0.304800609601219]])");
    const std::string file =
        write_bands(folder.path("a.tif"), ramp_site(1000.0f, system, {600'000.0, 1'000'000.0}, 30.0));
    CHECK_THAT(warnings_of(load_scene(file)), Contains("grid is in feet") && Contains("height_unit"));
    const Scene scene = scene_on(file, "height_unit = 'us_ft'");
    CHECK(warnings_of(scene).empty());
    CHECK_THAT(height_in(scene), WithinAbs(1000.0 * survey_foot_m, 1e-3));
    CHECK_THAT(glm::length(scene.world->terrain().at(Place{0.0}).slope), WithinRel(1.0 / 30.0, 1e-3));
}

TEST_CASE("heights that no ground has are warned of", "[io]") {
    const Folder folder;
    CHECK_THAT(warnings_of(load_scene(write_bands(folder.path("a.tif"), ramp_site(14'000.0f)))),
               Contains("height_unit"));
}

TEST_CASE("voids of any customary values leave the ground as it was, declared or not", "[io]") {
    const std::array marks{32'767.0f, -32'768.0f, -9999.0f,      9999.0f,    65'535.0f, -999.0f,
                           1e20f,     -3.4e38f,   std::nanf(""), -20'000.0f, 0.0f};
    Random random{Seed{static_cast<std::uint64_t>(GENERATE(range(0, 12)))}};
    const Folder folder;
    Raster raster = ramp_site(900.0f);
    std::vector<float> used;
    for (int i = 0; i < 3; ++i) {
        used.push_back(marks.at(static_cast<std::size_t>(random.below(marks.size()))));
        raster.values(12 + 4 * i, 14 + i) = used.back();
    }
    const bool declared = random.chance(0.5);
    CAPTURE(used, declared);
    raster.write_geotiff(folder.path("a.tif"), declared ? std::optional<double>{used[0]} : std::nullopt);
    const Scene scene = load_scene(folder.path("a.tif"));
    for (int east_m = -60; east_m <= 60; east_m += 5)  // a tenth of a metre is the step between posts
        for (int north_m = -20; north_m <= 20; north_m += 5)
            REQUIRE_THAT(height_in(scene, {east_m, north_m}), WithinAbs(900.0 + 0.1 * east_m, 0.5));
    CHECK_THAT(warnings_of(scene), Contains("0.293% of its posts are void"));
}

TEST_CASE("a customary void value among real heights is a height", "[io]") {
    const Folder folder;
    for (const float middle : {-999.5f, 0.5f, 15.5f, -983.5f})
        CHECK(warnings_of(load_scene(write_bands(folder.path("a.tif"), ramp_site(middle)))).empty());
}

TEST_CASE("the sea under a cliff stays the sea, unless void_value says otherwise", "[io]") {
    const Folder folder;
    Raster raster = ramp_site(400.0f);
    for (int y = 0; y < 32; ++y) std::fill_n(raster.values.row(y), 12, 0.0f);
    const std::string file = write_bands(folder.path("a.tif"), raster);
    const Scene scene = load_scene(file);
    CHECK_THAT(height_in(scene, {-110.0, 0.0}), WithinAbs(0.0, 3.0));
    CHECK_THAT(warnings_of(scene), Contains("void_value"));
    CHECK_THAT(height_in(scene_on(file, "void_value = 0"), {-110.0, 0.0}), WithinAbs(400.0, 16.0));
    CHECK(warnings_of(scene_on(file, "void_value = -1")).empty());
}

TEST_CASE("Web Mercator goes on past longitude 180", "[io]") {
    const Folder folder;
    const Scene scene = load_scene(
        write_bands(folder.path("a.tif"), ramp_site(300.0f, "EPSG:3857", {6'378'137.0 * pi - 160.0, 160.0})));
    for (const double east_m : {-100.0, 100.0})
        CHECK_THAT(height_in(scene, {east_m, 0.0}), WithinAbs(300.0 + 0.1 * east_m, 0.01));
}

TEST_CASE("a globe is smooth across its seam", "[io]") {
    const Folder folder;
    const bool projected = GENERATE(true, false);
    const double per_deg = projected ? 1'737'400.0 * pi / 180.0 : 1.0;
    const auto height_m = [](double longitude_deg) {
        return 1000.0 * std::sin(glm::radians(10.0 * longitude_deg));
    };
    Raster{Image<float>::from({360, 180}, [&](int x, int) { return static_cast<float>(height_m(x + 0.5)); }),
           projected ? lunar_cylinder + " +lon_0=180" : "+proj=longlat +R=1737400",
           per_deg * dvec2{projected ? -180.0 : 0.0, 90.0}, per_deg}
        .write_geotiff(folder.path("a.tif"));
    const Scene scene = load_scene(
        folder.write("a.toml", "format = 1\n[world]\nlongitude_deg = 0\n[terrain]\nfile = 'a.tif'\n"));
    for (const double longitude_deg : {-0.5, 0.0, 0.5})
        CHECK_THAT(height_in(scene, {longitude_deg * 1'737'400.0 * pi / 180.0, 0.0}),
                   WithinAbs(height_m(longitude_deg), 1.0));
}

TEST_CASE("a mask marks voids", "[io]") {
    const Folder folder;
    Raster raster = ramp_site(100.0f);
    Image<float> mask{ivec2{32}, 255.0f};
    raster.values(16, 16) = 40.0f;
    mask(16, 16) = 0.0f;
    const std::string file = translate_raster(write_bands(folder.path("two.tif"), raster, {mask}),
                                              folder.path("a.tif"), "-b 1 -mask 2");
    CHECK_THAT(height_in(load_scene(file), {5.0, -5.0}), WithinAbs(100.5, 0.5));
}

TEST_CASE("a map goes on past longitude 180", "[io]") {
    const Folder folder;
    const double middle_deg = GENERATE(180.0, 330.0, -200.0);
    const bool projected = GENERATE(true, false);
    const double per_deg = projected ? 1'737'400.0 * pi / 180.0 : 1.0;
    const double step_deg = 0.002;
    const Scene scene = load_scene(write_bands(
        folder.path("a.tif"),
        ramp_site(300.0f, projected ? lunar_cylinder : "+proj=longlat +R=1737400",
                  per_deg * dvec2{middle_deg - 16.0 * step_deg, 16.0 * step_deg}, per_deg * step_deg)));
    CHECK_THAT(wrap_signed_deg(scene.origin.longitude_deg - middle_deg), WithinAbs(0.0, 1e-6));
    for (const double posts : {-10.0, 10.0})
        CHECK_THAT(height_in(scene, {posts * step_deg * 1'737'400.0 * pi / 180.0, 0.0}),
                   WithinAbs(300.0 + posts, 0.01));
}

TEST_CASE("a globe that repeats its first meridian has both its halves", "[io]") {
    const Folder folder;
    Raster{Image<float>::from({361, 180}, [](int x, int) { return static_cast<float>(x); }),
           "+proj=longlat +R=1737400",
           {-0.5, 90.0},
           1.0}
        .write_geotiff(folder.path("a.tif"));
    const std::string text = "format = 1\n[world]\nlongitude_deg = -60\n[terrain]\nfile = 'a.tif'\n";
    CHECK_THAT(height_in(load_scene(folder.write("a.toml", text))), WithinAbs(300.0, 0.05));
}

TEST_CASE("heights that are colours need their encoding", "[io]") {
    const Folder folder;
    const bool mapbox = GENERATE(true, false);
    Raster red = ramp_site(0.0f);
    std::vector<Image<float>> green_and_blue(2, red.values);
    for (int y = 0; y < 32; ++y)
        for (int x = 0; x < 32; ++x) {
            const double height_m = 490.5 + x;
            const auto code = static_cast<int>(
                std::lround(mapbox ? 10.0 * (height_m + 10'000.0) : 256.0 * (height_m + 32'768.0)));
            const vec3 digits{code / 65536, code / 256 % 256, code % 256};
            std::tie(red.values(x, y), green_and_blue[0](x, y), green_and_blue[1](x, y)) =
                std::tuple{digits.r, digits.g, digits.b};
        }
    const std::string placed = translate_raster(write_bands(folder.path("f.tif"), red, green_and_blue),
                                                folder.path("a.tif"), "-ot Byte");
    const std::string picture = translate_raster(placed, folder.path("a.png"));
    std::filesystem::remove(picture + ".aux.xml");
    const std::string encoding = mapbox ? "encoding = 'terrain-rgb'\n" : "encoding = 'terrarium'\n";
    CHECK_THROWS_WITH(scene_on(picture, "spacing_m = 10\nwhite_m = 400"), Contains("encoding"));
    CHECK_THROWS_WITH(load_scene(placed), Contains("encoding"));
    CHECK_THROWS_WITH(scene_on(picture, encoding), Contains("spacing_m"));
    CHECK_THROWS_WITH(scene_on(placed, mapbox ? "encoding = 'terrarium'" : "encoding = 'terrain-rgb'"),
                      Contains("not its encoding"));
    CHECK_THAT(height_in(scene_on(picture, encoding + "spacing_m = 10"), {60.0, 0.0}),
               WithinAbs(512.0, 0.01));
    CHECK_THAT(height_in(scene_on(placed, encoding), {60.0, 0.0}), WithinAbs(512.0, 0.01));
}

TEST_CASE("heights that are said to be in a unit are not in inches", "[io]") {
    CHECK(height_unit_m("in meters") == 1.0);
    CHECK(height_unit_m("In feet above sea level") == 0.3048);
    CHECK(height_unit_m("in") == 0.0254);
}

TEST_CASE("a folder's tiles may be of any format that can be read", "[io]") {
    const Folder folder;
    const Folder tiles;
    Raster{Image<float>{{8, 8}, 100.0f}, "EPSG:4326", {7.0, 44.0}, 0.001}.write_geotiff(folder.path("a.tif"));
    translate_raster(folder.path("a.tif"), tiles.path("a.img"), "-of HFA");
    CHECK_THAT(open_scene({.names = {tiles.path()}}).world->terrain().height_m(Place{0.0}),
               WithinAbs(100.0, 0.01));
}

}  // namespace
}  // namespace eyepoint::test
