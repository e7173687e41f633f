#include "reference/machine.h"
#include "tests/render/model_studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

constexpr std::array<Rgba8, 4> four_hues{
    {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}}};

TEST_CASE("a model's texture repeats, clamps or mirrors along each axis apart", "[render]") {
    // Which half of the texture shows in each half of a unit, from -1 to 2.
    const std::map<int, std::string> halves{{10497, "010101"}, {33071, "000111"}, {33648, "100110"}};
    const int across = GENERATE(10497, 33071, 33648);
    const int down = GENERATE(10497, 33071, 33648);
    MadeGltf made;
    made.attributes()["TEXCOORD_0"] = made.add<float>("VEC2", {-1, -1, -1, 2, 2, -1, 2, 2});
    made.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = made.add_texture(four_hues);
    made.json["textures"][0]["sampler"] = 0;
    made.json["samplers"][0] = {{"wrapS", across}, {"wrapT", down}};
    std::string expected;
    for (const char row : halves.at(down))
        for (const char column : halves.at(across)) expected += "rgbw"[2 * (row - '0') + column - '0'];
    CHECK(ModelStudio{made}.hues(6) == expected);
}

TEST_CASE("a diffuse texture shows, OPAQUE ignores its alpha, and NEAREST keeps its pixels sharp",
          "[render]") {
    MadeGltf made;
    std::array<Rgba8, 4> clear = four_hues;
    for (Rgba8& colour : clear) colour.a = 0;
    made.add_texture(clear, 2);
    made.set("", R"({"samplers": [{"magFilter": 9728}], "textures": [{"source": 0, "sampler": 0}]})");
    made.set(
        "/materials/0/extensions/KHR_materials_pbrSpecularGlossiness",
        R"({"diffuseTexture": {"index": 0}, "diffuseFactor": [1, 1, 1, 0], "specularFactor": [0, 0, 0]})");
    CHECK(ModelStudio{made}.hues(6) == "rrrgggrrrgggrrrgggbbbwwwbbbwwwbbbwww");
}

TEST_CASE("alpha is the product of the factor, the texture and the vertices", "[render]") {
    MadeGltf made;
    made.add_texture({{{255, 0, 0, 204}, {255, 0, 0, 204}, {255, 0, 0, 204}, {255, 0, 0, 204}}});
    made.set("/materials/0", R"({"alphaMode": "MASK", "alphaCutoff": 0.1,
        "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "baseColorFactor": [1, 1, 1, 0.5]}})");
    made.attributes()["COLOR_0"] = made.add<float>("VEC4", {1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1});
    // Alpha runs from 0 at the left to 0.4 at the right.
    CHECK_THAT(ModelStudio{made}.share_drawn(), WithinAbs(0.75, 0.01));
    made.material()["alphaMode"] = "OPAQUE";
    CHECK(ModelStudio{made}.share_drawn() == 1.0);
    made.material()["alphaMode"] = "BLEND";
    const Image<Rgba8> picture = ModelStudio{made}.picture();
    const auto reds =
        std::ranges::count_if(picture.values(), [](Rgba8 pixel) { return pixel.r > 2 * pixel.g; });
    CHECK_THAT(static_cast<double>(reds) / (48 * 48), WithinAbs(0.2, 0.02));
}

TEST_CASE("emission shows in the dark, by its own coordinates and in step with its strength", "[render]") {
    const std::string dark =
        std::string{"[sun]\nelevation_deg = -30\n[world]\nbody = "} + GENERATE("'earth'", "'moon'");
    MadeGltf made;
    made.add_texture(four_hues);
    made.set("/materials/0", R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 0, 1]},
        "emissiveTexture": {"index": 0, "extensions": {"KHR_texture_transform": {"offset": [0.5, 0]}}}})");
    CHECK(ModelStudio(made, dark).hues(2) == "kkkk");
    made.set("/materials/0", R"({"emissiveFactor": [1, 1, 0]})");
    CHECK(ModelStudio(made, dark).hues(2) == "gryk");
    made.set("/materials/0", R"({"emissiveTexture": null, "emissiveFactor": [0.01, 0, 0],
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 10}}})");
    // In sRGB, 0.1 is 89. The display's curve is a fit to that.
    CHECK_THAT(ModelStudio(made, dark).picture()(24, 24).r, WithinAbs(89, 4));
}

TEST_CASE("an unlit model shows its base colour by day and by night", "[render]") {
    MadeGltf made;
    made.set("/materials/0", R"({"pbrMetallicRoughness": {"baseColorFactor": [1, 0.214, 0, 1]},
        "extensions": {"KHR_materials_unlit": {}}})");
    const Rgba8 pixel =
        ModelStudio(made, std::string{"[sun]\nelevation_deg = "} + GENERATE("60", "-30")).picture()(24, 24);
    // In sRGB, 0.214 is 128. A metre of haze adds a little.
    CHECK(glm::distance(vec3{pixel}, {255.0f, 128.0f, 0.0f}) < 8.0f);
}

TEST_CASE("the back of a double-sided model is lit as its front would be, by each machine too", "[render]") {
    MadeGltf made;
    made.set("/materials/0", R"({"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.1, 0.1, 1]}})");
    const auto middles = [&] {
        ModelStudio studio{made};
        std::vector<int> reds{studio.picture()(20, 14).r};
        const DrawList list = studio.list();
        for (const Pipeline& pipeline : reference_pipelines())
            reds.push_back(pipeline.load(list)->draw().colour(20, 14).r);
        return reds;
    };
    const std::vector<int> front = middles();
    made.set("/nodes/0", R"({"rotation": [0, 1, 0, 0]})");
    CHECK(ModelStudio{made}.share_drawn() == 0.0);
    made.material()["doubleSided"] = true;
    const std::vector<int> back = middles();
    for (std::size_t i = 0; i < front.size(); ++i) CHECK_THAT(back[i], WithinAbs(front[i], 1));
}

}  // namespace
}  // namespace eyepoint::test
