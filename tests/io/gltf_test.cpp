#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>

#include <set>

#include "compat/surroundings.h"
#include "io/media/model_file.h"
#include "io/text/input_record.h"
#include "scene/objects/casters.h"
#include "tests/io/made_gltf.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"
#include "texture/picture_map.h"

namespace eyepoint::test {
namespace {

struct PlacedSolids {
    std::vector<Solid> all;

    [[nodiscard]] static bool wants(const Sphere& /*sphere*/, double /*size_m*/) { return true; }
    void cast(const Solid& solid) { all.push_back(solid); }
    void cast(const auto& /*other*/) {}
};

std::vector<Solid> solids_in_model(const std::string& path) {
    PlacedSolids solids;
    for_each_caster(*read_model(path, Label::structure), solids);
    return solids.all;
}

dvec3 in_gltf_axes(const dvec3& ours) { return {-ours.x, ours.z, ours.y}; }

// With its position and normal in the whole model, in the file's axes.
std::optional<MeshVertex> gltf_vertex_at(std::span<const Solid> solids, const dvec3& point,
                                         double within = 1e-4) {
    for (const Solid& solid : solids)
        for (MeshVertex vertex : solid.model->fine.vertices) {
            vertex.position_m = in_gltf_axes(solid.placement.apply(dvec3{vertex.position_m}));
            vertex.normal = in_gltf_axes(solid.placement.rotation * vertex.normal);
            if (glm::distance(dvec3{vertex.position_m}, point) < within) return vertex;
        }
    return std::nullopt;
}

std::string glb_of(MadeGltf& made) {
    made.json["buffers"][0] = {{"byteLength", made.bytes.size()}};
    std::string json = made.json.dump();
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const auto word = [](std::size_t value) { return std::string{reinterpret_cast<const char*>(&value), 4}; };
    return "glTF" + word(2) + word(28 + json.size() + made.bytes.size()) + word(json.size()) + "JSON" + json +
           word(made.bytes.size()) + std::string{"BIN\0", 4} + made.bytes;
}

TEST_CASE("a texture transform does as the extension's own example says, on the set that it names", "[io]") {
    MadeGltf made;
    made.add_texture({});
    made.attributes()["TEXCOORD_1"] = made.attributes()["TEXCOORD_0"];
    made.attributes()["TEXCOORD_0"] = made.add<float>("VEC2", std::vector(8, 0.0f));
    made.set("/materials/0/pbrMetallicRoughness/baseColorTexture",
             R"({"index": 0, "extensions": {"KHR_texture_transform":
                 {"offset": [0, 1], "rotation": 1.57079632679, "scale": [0.5, 0.5], "texCoord": 1}}})");
    // "Only the lower left quadrant of the source image, rotated clockwise 90 degrees". A map's y runs up.
    const std::vector<Solid> solids = solids_in_model(made.write());
    CHECK(glm::distance(gltf_vertex_at(solids, {-1, 2, 0}).value().on_map, {0.0f, 0.0f}) < 1e-6f);
    CHECK(glm::distance(gltf_vertex_at(solids, {1, 2, 0}).value().on_map, {0.0f, 0.5f}) < 1e-6f);
    CHECK(glm::distance(gltf_vertex_at(solids, {-1, 0, 0}).value().on_map, {0.5f, 0.0f}) < 1e-6f);
}

TEST_CASE("a sparse accessor replaces elements of its buffer view, or of zeros", "[io]") {
    MadeGltf made;
    const bool has_view = GENERATE(true, false);
    if (!has_view) made.json["accessors"][0].erase("bufferView");
    made.json["accessors"][0]["sparse"] = {
        {"count", 2},
        {"indices", {{"bufferView", made.add_view<std::uint8_t>({1, 2})}, {"componentType", 5121}}},
        {"values", {{"bufferView", made.add_view<float>({5, 6, 7, 8, 9, 3})}}}};
    const std::vector<Solid> solids = solids_in_model(made.write());
    CHECK((gltf_vertex_at(solids, {5, 6, 7}) && gltf_vertex_at(solids, {8, 9, 3})));
    CHECK(gltf_vertex_at(solids, has_view ? dvec3{-1, 2, 0} : dvec3{0.0}));
    CHECK(!gltf_vertex_at(solids, {-1, 0, 0}));
}

TEST_CASE("quantised and interleaved attributes are read by the specification's formulas", "[io]") {
    MadeGltf made;
    made.attributes()["POSITION"] = made.add<std::int16_t>(
        "VEC3", {-32768, 32767, 0, 9, -32767, 0, 0, 9, 32767, 32767, 0, 9, 32767, 0, 0, 9}, true);
    made.json["accessors"].back()["count"] = 4;
    made.json["bufferViews"].back()["byteStride"] = 8;
    made.attributes()["COLOR_0"] = made.add<std::uint8_t>("VEC4", std::vector<std::uint8_t>(16, 51), true);
    made.set("/nodes/0", R"({"scale": [1000, 1000, 1000]})");
    const MeshVertex corner = gltf_vertex_at(solids_in_model(made.write()), {-1000, 1000, 0}).value();
    CHECK_THAT(corner.material.albedo.g, WithinAbs(0.2 * whitest_albedo, 1e-6));
}

TEST_CASE("instances stand where their matrices put them, and share a mesh unless it is distorted", "[io]") {
    MadeGltf made;
    Random random{Seed{}.with("instances")};
    std::vector<float> translations;
    std::vector<float> rotations;
    std::vector<float> scales;
    std::vector<glm::dmat4> matrices;
    for (int i = 0; i < 120; ++i) {
        const vec3 at = 50.0f * random.on_sphere();
        const glm::quat turn = glm::angleAxis(random.between(0.0f, 6.0f), random.on_sphere());
        const vec3 scale =
            random.between(0.5f, 2.0f) * std::array{vec3{1}, vec3{1, 3, 1}, vec3{-1, 1, 1}}[i % 3];
        translations.insert(translations.end(), {at.x, at.y, at.z});
        rotations.insert(rotations.end(), {turn.x, turn.y, turn.z, turn.w});
        scales.insert(scales.end(), {scale.x, scale.y, scale.z});
        const glm::mat4 node = glm::scale(glm::translate(glm::mat4{1.0f}, {0, 7, 0}), vec3{2.0f});
        matrices.emplace_back(glm::scale(glm::translate(node, at) * glm::mat4_cast(turn), scale));
    }
    made.set("/nodes/0", R"({"translation": [0, 7, 0], "scale": [2, 2, 2]})");
    made.json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = {
        {"TRANSLATION", made.add("VEC3", translations)},
        {"ROTATION", made.add("VEC4", rotations)},
        {"SCALE", made.add("VEC3", scales)}};
    const std::vector<Solid> solids = solids_in_model(made.write());
    std::set<const Model*> models;
    for (const Solid& solid : solids) models.insert(solid.model.get());
    CHECK((solids.size() == 120 && models.size() == 3));
    for (const glm::dmat4& matrix : matrices) {
        const MeshVertex corner = gltf_vertex_at(solids, matrix * dvec4{1, 2, 0, 1}).value();
        REQUIRE(glm::distance(dvec3{corner.normal}, glm::normalize(dvec3{matrix[2]})) < 1e-4);
    }
}

TEST_CASE("morph targets take the node's weights, or else the mesh's", "[io]") {
    MadeGltf made;
    made.primitive()["targets"][0]["POSITION"] =
        made.add<float>("VEC3", {0, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
    made.set("/meshes/0", R"({"weights": [0.5]})");
    made.set("/nodes/1", R"({"mesh": 0, "weights": [0.25], "translation": [0, 0, 9]})");
    made.set("/scenes/0", R"({"nodes": [0, 1]})");
    const std::vector<Solid> solids = solids_in_model(made.write());
    CHECK((gltf_vertex_at(solids, {-1, 4, 0}) && gltf_vertex_at(solids, {-1, 3, 9})));
}

TEST_CASE("a skin's joints pose its mesh, and the mesh's own node does not", "[io]") {
    MadeGltf made;
    made.set("", R"({"nodes": [{"mesh": 0, "skin": 0, "translation": [50, 0, 0], "scale": [3, 3, 3]},
        {"translation": [0, 0, 1], "children": [2]}, {"translation": [0, 6, 0]}],
        "scenes": [{"nodes": [0, 1]}], "skins": [{"joints": [1, 2]}]})");
    made.json["skins"][0]["inverseBindMatrices"] = made.add<float>(
        "MAT4",
        {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -2, 0, 1});
    made.attributes()["JOINTS_0"] =
        made.add<std::uint8_t>("VEC4", {1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0});
    made.attributes()["WEIGHTS_0"] =
        made.add<float>("VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0});
    const std::vector<Solid> solids = solids_in_model(made.write());
    CHECK((gltf_vertex_at(solids, {-1, 6, 1}) && gltf_vertex_at(solids, {1, 4, 1}) &&
           gltf_vertex_at(solids, {1, 0, 1})));
}

// A red triangle, by Draco's own encoder.
void compress_with_draco(MadeGltf& made, int method) {
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(1);
    const int position = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    const int colour = builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8);
    const std::array<vec3, 3> corners{{{0, 0, 0}, {4, 0, 0}, {0, 3, 0}}};
    const Rgba8 red{255, 51, 0, 0};
    builder.SetAttributeValuesForFace(position, draco::FaceIndex{0}, &corners[0], &corners[1], &corners[2]);
    builder.SetAttributeValuesForFace(colour, draco::FaceIndex{0}, &red, &red, &red);
    draco::Encoder encoder;
    encoder.SetEncodingMethod(method);
    encoder.SetAttributeQuantization(draco::GeometryAttribute::POSITION, 14);
    draco::EncoderBuffer encoded;
    REQUIRE(encoder.EncodeMeshToBuffer(*builder.Finalize(), &encoded).ok());
    made.bytes.clear();
    made.set("", R"({"extensionsRequired": ["KHR_draco_mesh_compression"], "bufferViews": [],
        "accessors": [{"componentType": 5126, "count": 3, "type": "VEC3"},
                      {"componentType": 5121, "normalized": true, "count": 3, "type": "VEC3"},
                      {"componentType": 5123, "count": 3, "type": "SCALAR"}]})");
    made.primitive() = {{"attributes", {{"POSITION", 0}, {"COLOR_0", 1}}}, {"indices", 2}};
    made.primitive()["extensions"]["KHR_draco_mesh_compression"] = {
        {"bufferView", made.add_view(*encoded.buffer())},
        {"attributes", {{"POSITION", position}, {"COLOR_0", colour}}}};
}

TEST_CASE("a Draco mesh opens by either method, and one that declares too much is refused", "[io]") {
    MadeGltf made;
    compress_with_draco(made, GENERATE(draco::MESH_SEQUENTIAL_ENCODING, draco::MESH_EDGEBREAKER_ENCODING));
    // Within a step of 4 m over 14 bits.
    const MeshVertex corner = gltf_vertex_at(solids_in_model(made.write()), {0, 3, 0}, 2.5e-4).value();
    CHECK(glm::distance(corner.material.albedo, whitest_albedo * vec3{1.0f, 0.2f, 0.0f}) < 1e-6f);
    CHECK(corner.normal.z > 0.999f);
    made.bytes.replace(12, 4, "\xff\xff\xff\x7f");
    CHECK_THROWS_WITH(solids_in_model(made.write()), Contains("over 2000000 triangles"));
}

TEST_CASE("a model opens with no default scene, with no scenes, from a GLB, and by an encoded URI", "[io]") {
    MadeGltf made;
    const InputRecord record;
    made.json.erase("scene");
    CHECK(solids_in_model(made.write()).size() == 1);
    made.json.erase("scenes");
    made.set("/nodes/1", R"({"children": [0], "translation": [0, 0, 5]})");
    CHECK(solids_in_model(made.write()).size() == 1);
    made.folder.write("b é+100%.bin", made.bytes);
    for (const char* uri : {"b%20%C3%A9+100%25.bin", "b é+100%.bin"}) {
        made.json["buffers"][0]["uri"] = uri;
        CHECK(gltf_vertex_at(solids_in_model(made.write()), {1, 2, 5}));
    }
    made.json["buffers"][0]["uri"] = "data:application/octet-stream;base64,AACAPwAAAEAAAEBA";  // 1, 2, 3
    made.set("", R"({"bufferViews": [{"buffer": 0, "byteLength": 12}],
        "accessors": [{"componentType": 5126, "count": 4, "type": "VEC3", "sparse": {"count": 1,
        "indices": {"bufferView": 0, "componentType": 5121}, "values": {"bufferView": 0}}}]})");
    CHECK(gltf_vertex_at(solids_in_model(made.write()), {1, 2, 8}));

    MadeGltf binary;
    const std::string glb = glb_of(binary);
    CHECK(gltf_vertex_at(solids_in_model(binary.folder.write("a.glb", glb)), {1, 2, 0}));
    CHECK_THROWS_WITH(solids_in_model(binary.folder.write("a.glb", glb.substr(0, glb.size() - 9))),
                      Contains("cut short"));
    CHECK(record.warnings().empty());
}

TEST_CASE("all that a model has and that is not drawn is named in one warning", "[io]") {
    MadeGltf made;
    made.set("", R"({"extensionsUsed": ["KHR_materials_clearcoat", "KHR_materials_unlit"], "animations": [{}],
        "textures": [{"extensions": {"EXT_texture_webp": {"source": 0}}}], "images": [{"uri": "a.webp"}],
        "materials": [{"emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0}}]})");
    for (const int mode : {0, 3})
        made.json["meshes"][0]["primitives"].push_back({{"mode", mode}, {"attributes", {{"POSITION", 0}}}});
    const InputRecord record;
    CHECK(solids_in_model(made.write()).at(0).model->emission.light == vec3{0.0f});
    REQUIRE(record.warnings().size() == 1);
    CHECK_THAT(
        record.warnings()[0],
        EndsWith("a.gltf: not drawn: \"EXT_texture_webp\", \"KHR_materials_clearcoat\", animations, lines, "
                 "points, textures with no PNG or JPEG"));
}

TEST_CASE("a model's buffers and pictures are part of its identity", "[io]") {
    MadeGltf made;
    made.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = made.add_texture({});
    const auto digest = [&] {
        const InputRecord record;
        solids_in_model(made.write());
        return record.digest().bits();
    };
    std::set digests{digest(), digest()};
    made.bytes[0] = 1;
    digests.insert(digest());
    const Rgba8 white{255};
    stbi_write_png(made.folder.path("0.png").c_str(), 1, 1, 4, &white, 0);
    digests.insert(digest());
    CHECK(digests.size() == 3);
}

TEST_CASE("no output replaces a model's picture, whether it is drawn or not", "[io]") {
    MadeGltf made;
    made.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = made.add_texture({});
    made.material()["extensions"]["KHR_materials_clearcoat"]["clearcoatTexture"]["index"] =
        made.add_texture({});
    made.write();
    const std::string scene = made.folder.write("s.toml", "format = 1\n[[model]]\nfile = 'a.gltf'\n");
    const std::string picture = made.folder.path(GENERATE("0.png", "1.png"));
    const std::string before = read_bytes(picture);
    CHECK(run_eyepoint({"render", scene, "--size", "8x8", "--out", picture}).status != 0);
    CHECK((read_bytes(picture) == before));
}

TEST_CASE("a faulty glTF file is refused, with the place and the cause", "[io]") {
    using Case = std::array<const char*, 3>;
    const auto [pointer, text, message] = GENERATE(
        Case{"/extensionsRequired", R"(["KHR_texture_basisu"])", "requires \"KHR_texture_basisu\""},
        Case{"/extensionsRequired", R"(["KHR_materials_volume"])", "requires \"KHR_materials_volume\""},
        Case{"/asset/version", R"("1.0")", "only 2.0"},
        Case{"/accessors/0/count", "-1", "accessors[0].count: must be a whole number"},
        Case{"/accessors/0/type", R"("VEC2")", "POSITION: accessors[0] is of type \"VEC2\""},
        Case{"/accessors/0", R"({"bufferView": null, "count": 4000000000})", "over 2000000 triangles"},
        Case{"/accessors/1/count", "3", "TEXCOORD_0: it has 3 elements for 4 vertices"},
        Case{"/bufferViews/0/byteLength", "40", "accessors[0]: it runs past the end of bufferViews[0]"},
        Case{"/buffers/0/uri", R"("data:;base64,A?")", "buffers[0].uri: its base64 is damaged"},
        Case{"/buffers/0/uri", R"("x://a.bin")", "no path to a local file"},
        Case{"/buffers/0/uri", R"(".")", "folder"},
        Case{"/nodes/0/scale", "[1, 1]", "nodes[0].scale: must have 3 numbers"},
        Case{"/nodes/0/scale", "[1e9, 1, 1]", "over 100 km"},
        Case{"/materials/0/alphaMode", R"("blend")", "materials[0].alphaMode"},
        Case{"/samplers/0/wrapT", "1", "samplers[0].wrapT: 1 is no wrap mode"},
        Case{"/meshes/0/primitives/0/mode", "0", "no triangles; not drawn: points"},
        Case{"/images/0/uri", R"("a.bin")", "images[0], \"a.bin\": this is not a PNG"});
    MadeGltf made;
    made.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = made.add_texture({});
    made.set("", R"({"samplers": [{}], "textures": [{"source": 0, "sampler": 0}]})");
    made.set(pointer, text);
    CHECK_THROWS_WITH(solids_in_model(made.write()), Contains("a.gltf: ") && Contains(message));
}

TEST_CASE("a material's map that is damaged or missing is refused, with the place and the cause", "[io]") {
    const std::string map =
        GENERATE("/normalTexture", "/occlusionTexture", "/pbrMetallicRoughness/metallicRoughnessTexture",
                 "/extensions/KHR_materials_pbrSpecularGlossiness/specularGlossinessTexture");
    MadeGltf made;
    made.add_texture({});
    const auto check = [&](const std::string& place, const std::string& cause) {
        CHECK_THROWS_WITH(solids_in_model(made.write()),
                          Contains("a.gltf: ") && Contains(place) && Contains(cause));
    };
    made.set("/materials/0" + map, R"({"index": 7})");
    check(map.substr(map.rfind('/') + 1) + ".index", "7");
    made.set("/materials/0" + map, R"({"index": 0})");
    made.folder.write("0.png", read_bytes(made.folder.path("0.png")).substr(0, 60));
    check("images[0]", "0.png");
    made.set("/images/0", R"({"uri": "gone.png"})");
    check("images[0]", "gone.png");
}

TEST_CASE("a finish's faulty numbers and tangents are refused", "[io]") {
    using Case = std::array<const char*, 3>;
    const auto [pointer, text, message] =
        GENERATE(Case{"/materials/0/normalTexture/scale", R"("big")", "materials[0].normalTexture.scale"},
                 Case{"/materials/0/pbrMetallicRoughness/metallicFactor", "[1]",
                      "pbrMetallicRoughness.metallicFactor"},
                 Case{"/meshes/0/primitives/0/attributes/TANGENT", "0", "TANGENT must be a VEC4"});
    MadeGltf made;
    made.material()["normalTexture"]["index"] = made.add_texture({});
    made.attributes()["NORMAL"] = made.attributes()["POSITION"];
    made.set(pointer, text);
    CHECK_THROWS_WITH(solids_in_model(made.write()), Contains("a.gltf: ") && Contains(message));
}

TEST_CASE("only a model with material maps holds their coordinates, and one picture is held once", "[io]") {
    MadeGltf made;
    made.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = made.add_texture({});
    made.attributes()["TANGENT"] = made.add<float>("VEC4", std::vector(16, 1.0f));
    CHECK(solids_in_model(made.write()).at(0).model->fine.finish.capacity() == 0);
    made.set("/materials/0",
             R"({"occlusionTexture": {"index": 0}, "normalTexture": {"index": 0, "texCoord": 1},
        "pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 0}}})");
    const std::shared_ptr<const Model> model = solids_in_model(made.write()).at(0).model;
    CHECK(model->fine.finish.size() == model->fine.vertices.size());
    CHECK(model->finish->occlusion.map == model->finish->roughness.map);
    CHECK(model->finish->occlusion.map != model->map);
    CHECK(model->finish->normals.map == nullptr);  // the mesh lacks its coordinates
}

TEST_CASE("a glTF file that is spoilt at random is read or refused, and nothing worse", "[io]") {
    MadeGltf made;
    if (GENERATE(false, true)) compress_with_draco(made, draco::MESH_EDGEBREAKER_ENCODING);
    made.set("/nodes/0", R"({"rotation": [0, 0, 0, 1], "scale": [1, 1, 1], "children": [1], "skin": 0})");
    made.set("/nodes/1", R"({"mesh": 0, "weights": [1], "translation": [0, 0, 0]})");
    made.set("/skins/0", R"({"joints": [1]})");
    const nlohmann::json sound = made.json;
    const std::string sound_bytes = made.bytes;
    const nlohmann::json leaves = sound.flatten();
    const nlohmann::json odd =
        nlohmann::json::parse(R"([null, 0, 1, 2, -1, 0.5, 4e9, 1e300, "", [], {}, true])");
    Random random{Seed{}.with("spoilt")};
    for (int round = 0; round < 400; ++round) {
        made.json = sound;
        made.bytes = sound_bytes;
        const auto leaf = std::next(leaves.begin(), random.below(static_cast<int>(leaves.size())));
        if (round % 2 == 0)
            made.json[nlohmann::json::json_pointer{leaf.key()}] =
                odd[random.below(static_cast<int>(odd.size()))];
        else
            made.bytes[random.below(static_cast<int>(made.bytes.size()))] =
                static_cast<char>(random.below(256));
        try {
            for (const Solid& solid : solids_in_model(made.write())) REQUIRE(solid.bound().radius_m < 1e5);
        } catch (const InputError& error) {
            REQUIRE_THAT(error.what(), Contains("a.gltf: "));
        }
    }
}

// Over 16 m each way, with no indices and no normals.
void make_height_field(MadeGltf& made, int squares, const std::function<float(vec2)>& height) {
    std::vector<float> numbers;
    for (int i = 0; i < squares * squares; ++i)
        for (const ivec2 corner : {ivec2{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}}) {
            const vec2 at =
                vec2{ivec2{i % squares, i / squares} + corner} * (16.0f / static_cast<float>(squares)) - 8.0f;
            numbers.insert(numbers.end(), {at.x, height(at), at.y});
        }
    made.primitive() = {{"attributes", {{"POSITION", made.add("VEC3", numbers)}}}, {"material", 0}};
}

TEST_CASE("loose triangles come to share their vertices, but for those on a crease", "[io]") {
    MadeGltf made;
    made.material()["doubleSided"] = true;
    make_height_field(made, 16, [](vec2 at) { return 0.01f * at.x * at.x; });
    std::vector<Solid> solids = solids_in_model(made.write());
    CHECK(solids[0].model->fine.vertices.size() == 17 * 17);
    CHECK(solids[0].model->fine.indices.size() == 6 * 16 * 16);
    CHECK(glm::distance(gltf_vertex_at(solids, {4, 0.16, 0}).value().normal,
                        glm::normalize(vec3{-0.08, 1, 0})) < 1e-4f);
    make_height_field(made, 16, [](vec2 at) { return std::abs(at.x); });
    solids = solids_in_model(made.write());
    CHECK(solids[0].model->fine.vertices.size() == 18 * 17);
    for (const MeshVertex& vertex : solids[0].model->fine.vertices)
        REQUIRE_THAT(vertex.normal.z, WithinAbs(std::sqrt(0.5), 1e-6));
}

TEST_CASE("rays and rotors find the same in a large mesh's tree as among all its triangles", "[io]") {
    MadeGltf made;
    make_height_field(made, 23, [](vec2 at) { return std::sin(at.x) * std::cos(at.y); });
    const Placement at{{3.0, 4.0, 500.0}, to_rotation({30.0, 20.0, 10.0}), 1.5};
    const Solid fast = solids_in_model(made.write()).at(0).placed(at);
    REQUIRE(fast.model->tree);
    const Solid slow{std::make_shared<const Model>(Model{fast.model->fine}), fast.placement};
    const Scene scene = scene_of("");
    Surroundings surroundings{*scene.world};
    Random random{Seed{}.with("rays")};
    int hits = 0;
    for (int i = 0; i < 200; ++i) {
        const dvec3 from_m = at.position_m + random.between(0.0, 16.0) * dvec3{random.on_sphere()};
        const dvec3 way = glm::normalize(dvec3{random.on_sphere()});
        REQUIRE(fast.hit_by(from_m, way).distance_m == slow.hit_by(from_m, way).distance_m);
        hits += fast.blocks(from_m, way) ? 1 : 0;
        const auto clearance_m = [&](const Solid& solid) {
            return surroundings
                .nearest({from_m, way, i % 2 * 3.0, 0.05}, {},
                         std::array{shared(bounded({.solids = {solid}}))})
                .distance_m;
        };
        // The tree may pass over what is nearer by under 0.1 mm.
        REQUIRE_THAT(clearance_m(fast), WithinAbs(clearance_m(slow), 2e-4));
    }
    CHECK(hits > 20);
}

}  // namespace
}  // namespace eyepoint::test
