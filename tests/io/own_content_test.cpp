#include <gdal_priv.h>
#include <nlohmann/json.hpp>
#include <ogr_srs_api.h>
#include <stb_image_write.h>

#include "io/media/image_files.h"
#include "io/media/model_file.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

// A level square of 2 m under a picture whose top right quarter is clear and whose top left is red. Its node
// is raised by 3 m, within one that doubles it.
nlohmann::json awning(const Folder& folder) {
    const std::array<float, 20> numbers{1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, -1, 0, 0, 1, 0, 0, 1, 1, 1};
    folder.write("a.bin", {reinterpret_cast<const char*>(numbers.data()), sizeof numbers});
    const Image<Rgba8> picture = Image<Rgba8>::from({64, 64}, [](int x, int y) {
        return y >= 32 ? Rgba8{255} : Rgba8{255, 0, 0, x < 32 ? 255 : 0};
    });
    stbi_write_png(folder.path("a.png").c_str(), 64, 64, 4, picture.row(0), 0);
    return nlohmann::json::parse(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
        "nodes": [{"scale": [2, 2, 2], "children": [1]}, {"translation": [0, 3, 0], "mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 5, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "alphaMode": "MASK", "doubleSided": true}],
        "textures": [{"source": 0}], "images": [{"uri": "a.png"}], "buffers": [{"uri": "a.bin", "byteLength": 80}],
        "bufferViews": [{"buffer": 0, "byteLength": 80}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 48, "componentType": 5126, "count": 4, "type": "VEC2"}]})");
}

TEST_CASE("a model keeps its hierarchy, its picture and its holes, faces north, and casts a shadow", "[io]") {
    const Folder folder;
    folder.write("a.gltf", awning(folder).dump());
    Studio studio{load_scene(folder.write(
        "s.toml", "format = 1\n[sun]\nazimuth_deg = 90\nelevation_deg = 45\n[[model]]\nfile = 'a.gltf'\n"))};
    studio.view = {.fov_deg = 90.0, .size_px = {200, 200}};
    studio.aim({0.0, 0.0, 16.0}, {0.0, -90.0});
    const Survey survey = studio.survey();
    const Image<Rgba8> picture = studio.picture();
    CHECK_THAT(survey.depth_m(90, 110), WithinAbs(10.0, 1e-3));
    CHECK((survey.labels(90, 90) == Label::structure && picture(90, 90).r > 3 * picture(90, 90).g));
    CHECK((survey.labels(110, 90) == Label::terrain && picture(110, 110).g > 200 &&
           survey.labels(122, 110) == Label::terrain));
    studio.set("object_shadows", "off");
    CHECK(picture(60, 104).g < 0.75 * studio.picture()(60, 104).g);  // 6 m west of it
    CHECK(picture(40, 104).g == studio.picture()(40, 104).g);
}

TEST_CASE("a broken model is refused, with its cause", "[io]") {
    using Case = std::tuple<const char*, nlohmann::json, const char*>;
    const auto [key, value, message] = GENERATE(
        Case{"/accessors/0/count", 1000, "past the end"},
        Case{"/nodes/1/children", nlohmann::json::array({0}), "cycle"}, Case{"/nodes/1/mesh", 4, "no mesh 4"},
        Case{"/images/0/uri", "gone.png", "gone.png"}, Case{"/buffers/0/uri", "gone.bin", "gone.bin"},
        Case{"/extensionsRequired", nlohmann::json::array({"EXT_meshopt_compression"}), "meshopt"});
    const Folder folder;
    nlohmann::json file = awning(folder);
    file[nlohmann::json::json_pointer{key}] = value;
    CHECK_THROWS_WITH(read_model(folder.write("a.gltf", file.dump()), Label::structure),
                      Contains("a.gltf: ") && Contains(message));
    CHECK_THROWS_WITH(read_model(folder.write("b.gltf", std::string(100'000, '[')), Label::structure),
                      Contains("nests"));
}

// A file that rises by 1 with each post eastward.
std::string ramp_as(const Folder& folder, const char* driver, const char* name, GDALDataType type,
                    const char* unit = "") {
    GDALAllRegister();
    const GDALDatasetUniquePtr ramp{
        GetGDALDriverManager()->GetDriverByName("MEM")->Create("", 121, 121, 1, type, nullptr)};
    Image<float> values = Image<float>::from({121, 121}, [](int x, int) { return static_cast<float>(x); });
    REQUIRE(ramp->RasterIO(GF_Write, 0, 0, 121, 121, values.row(0), 121, 121, GDT_Float32, 1, nullptr, 0, 0,
                           0) == CE_None);
    if (driver != std::string{"PNG"}) {
        std::array placement{8.0 - 0.5 / 120.0, 1.0 / 120.0, 0.0, 47.0 + 0.5 / 120.0, 0.0, -1.0 / 120.0};
        ramp->SetGeoTransform(placement.data());
        ramp->SetProjection(SRS_WKT_WGS84_LAT_LONG);
        ramp->GetRasterBand(1)->SetUnitType(unit);
    }
    GDALClose(GetGDALDriverManager()->GetDriverByName(driver)->CreateCopy(
        folder.path(name).c_str(), ramp.get(), FALSE, nullptr, nullptr, nullptr));
    return folder.path(name);
}

TEST_CASE("DTED, feet and plain height maps open at their scale", "[io]") {
    const Folder folder;
    CHECK_THAT(load_scene(ramp_as(folder, "DTED", "a.dt0", GDT_Int16)).world->terrain().height_m(Place{0.0}),
               WithinAbs(60.0, 0.01));
    CHECK_THAT(
        load_scene(ramp_as(folder, "GTiff", "a.tif", GDT_Int16, "ft")).world->terrain().height_m(Place{0.0}),
        WithinAbs(18.288, 0.01));
    for (const auto& [type, white] : {std::pair{GDT_Byte, "510"}, {GDT_UInt16, "65535"}}) {
        const std::string picture = ramp_as(folder, "PNG", "a.png", type);
        CHECK_THROWS_WITH(load_scene(picture), Contains("needs its scale"));
        REQUIRE(run_eyepoint({"import", picture, "--spacing", "10", "--white", white, "--latitude", "60",
                              "--out", folder.path("a.toml")})
                    .status == 0);
        CHECK_THAT(load_scene(folder.path("a.toml")).world->terrain().height_m({100.0, 50.0}),
                   WithinAbs(type == GDT_Byte ? 140.0 : 70.0, 0.01));
    }
    CHECK_THROWS_WITH(scene_of("[terrain]\nfile = '/vsimem/a.tif'\n"), Contains("no such file"));
}

TEST_CASE("a large file keeps its own detail near the origin", "[io]") {
    const Folder folder;
    const auto wave = [](int x, int y) { return static_cast<float>(3.0 * std::sin(x / 2.0) + 0.01 * y); };
    Raster{Image<float>::from({6001, 6001}, wave), "", {5000.0, 5000.0}, 2.0}.write_geotiff(
        folder.path("a.tif"));
    const Scene scene = load_scene(folder.path("a.tif"));
    for (int post = 0; post < 300; post += 7)
        REQUIRE_THAT(scene.world->terrain().height_m({2.0 * post, 0.0}),
                     WithinAbs(wave(3000 + post, 3000), 0.1));
    CHECK_THAT(scene.world->terrain().height_m({0.0, -5000.0}), WithinAbs(55.0, 3.1));
}

TEST_CASE("a photograph is draped with north at its top", "[io]") {
    const Folder folder;
    ramp_as(folder, "GTiff", "a.tif", GDT_Int16);
    folder.write("p.png", encode_png(Image<Rgba8>::from({16, 16}, [](int x, int y) {
                     return x < 8 && y < 8 ? Rgba8{200, 30, 30, 255} : Rgba8{30, 30, 200, 255};
                 })));
    Studio studio{load_scene(folder.write(
        "s.toml", "format = 1\n[terrain]\nfile = 'a.tif'\nphoto = 'p.png'\n[features]\nhaze = false\n"))};
    studio.aim({0.0, 0.0, 30'000.0}, {0.0, -90.0});
    const Image<Rgba8> picture = studio.picture();
    CHECK((picture(60, 20).r > picture(60, 20).b && picture(260, 20).r < picture(260, 20).b &&
           picture(60, 160).r < picture(60, 160).b));
    // One that says where it lies: the ramp itself, as a grey picture, is brighter to the east.
    ramp_as(folder, "GTiff", "p.tif", GDT_Byte);
    const Scene placed =
        load_scene(folder.write("t.toml", "format = 1\n[terrain]\nfile = 'a.tif'\nphoto = 'p.tif'\n"));
    CHECK_THAT(placed.world->plan().ground.photo->at(Place{0.0}, 1.0).g,
               WithinRel(0.45 * std::pow(60.0 / 255.0, 2.2), 0.05));
}

TEST_CASE("each real elevation file opens with its body and its heights, and the truck with its size",
          "[real_terrain]") {
    if (!real_data("models/CesiumMilkTruck.glb")) return skip("the real files are not here");
    using Case = std::tuple<const char*, Body, double>;
    for (const auto& [name, body, slack_m] : {Case{"moon/LDEM_4.LBL", Body::moon, 150.0},
                                              {"earth/N44W072.hgt", Body::earth, 5.0},
                                              {"earth/srtm_colorado.asc", Body::earth, 3.0},
                                              {"earth/mt_rainier_90m.tif", Body::earth, 5.0}}) {
        const Scene scene = load_scene(real_data(name).value());
        CAPTURE(name);
        CHECK(scene.world->body() == body);
        CHECK(scene.elevation->rms_error_m < slack_m);
        WARN(name << ": " << scene.elevation->rms_error_m << " m RMS");
    }
    const SharedNode truck = read_model(*real_data("models/CesiumMilkTruck.glb"), Label::vehicle);
    CHECK(truck->summary.objects == 5);
    CHECK_THAT(truck->bound.radius_m, WithinAbs(3.5, 1.0));
}

}  // namespace
}  // namespace eyepoint::test
