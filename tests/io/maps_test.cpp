// Map files as people bring them, and ground from several elevation files.
#include <fmt/format.h>

#include "io/geo/geodesy.h"
#include "io/maps/map_tags.h"
#include "tests/support/catch.h"
#include "tests/support/rasters.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

// Its nodes are out of order, one way leaves it, one ring crosses itself, and one relation lacks a member.
const std::string hamlet_osm = R"(<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
<node id="9" lat="50.0006" lon="11.0004"><tag k="place" v="hamlet"/><tag k="name" v="Χωριό &quot;村&quot;"/></node>
<node id="1" lat="50.0000" lon="11.0000"/><node id="2" lat="50.0000" lon="11.0010"/>
<node id="3" lat="50.0010" lon="11.0010"/><node id="4" lat="50.0010" lon="11.0000"/>
<node id="5" lat="50.0003" lon="11.0003"/><node id="6" lat="50.0003" lon="11.0007"/><node id="7" lat="50.0007" lon="11.0005"/>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="1"/></way>
<way id="2"><nd ref="5"/><nd ref="6"/><nd ref="7"/><nd ref="5"/></way>
<way id="3"><nd ref="1"/><nd ref="2"/><nd ref="77"/><tag k="highway" v="primary"/><tag k="lanes" v="3;4"/></way>
<way id="4"><nd ref="1"/><nd ref="3"/><nd ref="2"/><nd ref="4"/><nd ref="1"/><tag k="landuse" v="meadow"/></way>
<way id="5"><nd ref="3"/><nd ref="4"/><tag k="highway" v="primary"/><tag k="tunnel" v="yes"/></way>
<relation id="1"><member type="way" ref="1" role="outer"/><member type="way" ref="2" role="inner"/>
<tag k="type" v="multipolygon"/><tag k="building" v="yes"/><tag k="height" v="tall"/></relation>
<relation id="2"><member type="way" ref="88" role="outer"/><tag k="type" v="multipolygon"/><tag k="natural" v="water"/></relation>
</osm>
)";

// Of 60 by 60 posts, with heights from each one's longitude and latitude.
std::string write_tile(const std::string& path, dvec2 top_left, double step_deg,
                       const std::function<double(dvec2)>& height_m) {
    const auto values = Image<float>::from(ivec2{60}, [&](int x, int y) {
        return static_cast<float>(height_m(top_left + step_deg * dvec2{x + 0.5, -y - 0.5}));
    });
    Raster{values, "+proj=longlat +datum=WGS84", top_left, step_deg}.write_geotiff(path);
    return path;
}

double gentle_waves_m(dvec2 degrees) {
    return 400.0 + 30.0 * std::sin(500.0 * degrees.x) * std::cos(400.0 * degrees.y);
}

TEST_CASE("lengths are read as people tag them", "[io]") {
    for (const auto& [text, length_m] : {std::pair{"12", 12.0},
                                         {"12 m", 12.0},
                                         {" 12,5M", 12.5},
                                         {"40'", 12.192},
                                         {"40 ft", 12.192},
                                         {"5'6\"", 1.6764},
                                         {"3;4", 3.0},
                                         {"~7", 7.0}})
        CHECK_THAT(parse_length_m(text).value_or(0.0), WithinAbs(length_m, 1e-9));
    for (const char* text : {"", "tall", "-3", "1e999", "12 storeys", "5'\"", "."})
        CHECK_FALSE(parse_length_m(text));
}

TEST_CASE("an untidy extract gives what it can, packed or not, with one warning", "[io]") {
    const Folder folder;
    std::string path = folder.write(GENERATE("hamlet.osm", "map"), hamlet_osm);
    if (path.ends_with(".osm")) {
        pack(path, "/vsigzip/" + path + ".gz");
        path += ".gz";
    }
    const Scene scene = load_scene(path);
    const MapFeatures& map = scene.world->plan().geography->map();
    REQUIRE((map.buildings.size() == 1 && map.ways.size() == 1 && map.names.size() == 1));
    // A thousandth of a degree here is 71.7 m by 111.2 m, and the hole is 8% of that.
    CHECK_THAT(map.buildings[0].footprint.area_m2(), WithinRel(71.7 * 111.2 * 0.92, 0.002));
    CHECK(map.ways[0].lanes == 3);
    CHECK(map.land.size() == 2);
    CHECK(map.water.empty());
    CHECK(map.names[0].name == "Χωριό \"村\"");
    CHECK_THAT(scene.credit, Contains("OpenStreetMap"));
    REQUIRE(scene.warnings.size() == 1);
    CHECK_THAT(scene.warnings[0], Contains("were guessed: 1"));
    CHECK_FALSE(scene.world->plan().geography->is_under_roof(scene.vehicle.value_or(VehicleStart{}).place));
}

TEST_CASE("GeoJSON takes its tags from attributes, or from the scene", "[io]") {
    const Folder folder;
    folder.write(
        "houses.geojson",
        R"({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"HOEHE": 21.5},
        "geometry": {"type": "Polygon", "coordinates": [[[11, 50], [11.0002, 50], [11.0002, 50.0001], [11, 50]]]}}]})");
    const std::string table = "format = 1\n[[geodata]]\nfile = 'houses.geojson'\n";
    CHECK_THROWS_WITH(load_scene(folder.write("a.toml", table)),
                      Contains("houses.geojson") && Contains("no feature whose tags are known"));
    const Scene scene = load_scene(
        folder.write("b.toml", table + "tags = { building = 'yes' }\nattributes = { height = 'Hoehe' }\n"));
    CHECK(scene.world->plan().geography->map().buildings.at(0).height_m == 21.5);
    CHECK(scene.credit.empty());
}

TEST_CASE("a map that is cut off is refused, and one that misses the terrain says where each lies", "[io]") {
    const Folder folder;
    CHECK_THROWS_WITH(load_scene(folder.write("cut.osm", hamlet_osm.substr(0, 900))),
                      Contains("cut.osm") && Contains("cut off"));
    const double west_deg = GENERATE(12.0, -70.0);
    const Opening opening{{folder.write("hamlet.osm", hamlet_osm),
                           write_tile(folder.path("far.tif"), {west_deg, 48.0}, 0.001, gentle_waves_m)}};
    CHECK_THROWS_WITH(open_scene(opening), Contains("50.00 N, 11.00 E") && Contains("47.97 N"));
}

TEST_CASE("tiles meet with no step, far from the origin too, and a finer layer wins", "[io]") {
    const Folder folder;
    for (const double west_deg : {11.0, 11.06, 12.5})
        write_tile(folder.path(fmt::format("{}.tif", west_deg)), {west_deg, 50.03}, 0.001, gentle_waves_m);
    write_tile(folder.path("fine.tif"), {11.01, 50.003}, 0.0001,
               [](dvec2 degrees) { return gentle_waves_m(degrees) + 8.0; });
    const Scene scene = open_scene({.names = {folder.path()}, .at = LatLon{50.0, 11.02}});
    const MapProjection map{Body::earth, scene.origin};
    const auto error_m = [&](dvec2 degrees) {
        return scene.world->terrain().height_m(map.place_of({degrees.y, degrees.x})) -
               gentle_waves_m(degrees);
    };
    for (int step = -200; step <= 200; ++step) {
        const dvec2 by_seam{11.06 + 5e-5 * step, 50.011};
        REQUIRE(std::abs(error_m(by_seam)) < 2.0);
        REQUIRE(std::abs(error_m(by_seam) - error_m(by_seam + dvec2{5e-5, 0.0})) < 0.3);
        REQUIRE(std::abs(error_m({12.53 + 5e-5 * step, 50.0})) < 0.5);  // 108 km off
        REQUIRE_THAT(error_m({11.013 + 1e-5 * step, 50.0}), WithinAbs(8.0, 0.2));
        REQUIRE(std::abs(error_m({11.013, 50.015 + 2e-5 * step})) < 0.3);  // past where it has faded
        const dvec2 leaving{11.016 + 5e-5 * step, 50.0};
        REQUIRE(std::abs(error_m(leaving) - error_m(leaving + dvec2{5e-5, 0.0})) < 0.7);
    }
}

TEST_CASE("a bare file gains detail in the window or when asked, and is otherwise as it was", "[io]") {
    const Folder folder;
    const std::string file = write_tile(folder.path("bare.tif"), {11.0, 50.0}, 0.001, gentle_waves_m);
    const Scene plain = load_scene(file);
    CHECK_FALSE((plain.world->plan().woods || plain.world->plan().clouds));
    CHECK_FALSE(
        open_scene({.names = {file}, .detail = SiteDetail::off, .in_window = true}).world->plan().woods);
    const Scene detailed = open_scene({.names = {file}, .in_window = true});
    CHECK((detailed.world->plan().woods && detailed.world->plan().clouds));
    CHECK(detailed.identity != plain.identity);
    CHECK(open_scene(Opening::of_lines(detailed.opening.lines())).identity == detailed.identity);
}

}  // namespace
}  // namespace eyepoint::test
