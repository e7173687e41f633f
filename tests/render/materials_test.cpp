#include "reference/machine.h"
#include "scene/frame/host_shading.h"
#include "tests/render/model_studio.h"
#include "tests/support/catch.h"
#include "texture/picture_map.h"

namespace eyepoint::test {
namespace {

// The square faces north. Seen from there, its right is the west.
constexpr vec3 square_right{-1.0f, 0.0f, 0.0f};
constexpr vec3 square_up{0.0f, 0.0f, 1.0f};
constexpr vec3 square_front{0.0f, 1.0f, 0.0f};

// Toward the picture's right, left, top and bottom, by 30 degrees.
constexpr std::array<Rgba8, 4> four_tilts{
    {{191, 128, 238, 255}, {64, 128, 238, 255}, {128, 191, 238, 255}, {128, 64, 238, 255}}};

const std::string sun_aslant = "[sun]\nazimuth_deg = 35\nelevation_deg = 20\n";

std::size_t add_even_texture(MadeGltf& made, Rgba8 value) {
    return made.add_texture({value, value, value, value}, 2);
}

// With no specular colour it follows Lambert's law.
void make_matt(MadeGltf& made) {
    made.set("/materials/0/extensions/KHR_materials_pbrSpecularGlossiness",
             R"({"diffuseFactor": [0.3, 0.3, 0.3, 1], "specularFactor": [0, 0, 0], "glossinessFactor": 0})");
}

// Within rounding, dither and a metre of haze.
void check_shows(Rgba8 pixel, glsl::Shading& shading, vec3 light) {
    const vec3 expected = 255.0f * shading.to_display(light);
    for (int channel = 0; channel < 3; ++channel)
        CHECK_THAT(pixel[channel], WithinAbs(expected[channel], 2.5));
}

// `tilts` says which of the four shows in each quarter. `right` and `up` are the map's, in the world.
void check_tilts(ModelStudio& studio, std::array<std::size_t, 4> tilts, vec3 right, vec3 up,
                 float scale = 1.0f) {
    const DrawList list = studio.list();
    const Image<Rgba8> picture = studio.picture(list);
    glsl::Shading shading{list};
    for (int quarter = 0; quarter < 4; ++quarter) {
        CAPTURE(quarter);
        const vec3 cell = vec3{four_tilts.at(tilts.at(static_cast<std::size_t>(quarter)))} / 127.5f - 1.0f;
        const vec3 normal = glm::normalize(scale * (cell.x * right + cell.y * up) + cell.z * square_front);
        const float cosine = glm::dot(normal, vec3{studio.scene.sun.direction()});
        check_shows(picture(16 + 16 * (quarter % 2), 16 + 16 * (quarter / 2)), shading,
                    0.3f * whitest_albedo * (shading.sun_light * cosine + shading.ambient_light(normal)));
    }
}

int largest_difference(const Image<Rgba8>& one, const Image<Rgba8>& other) {
    int largest = 0;
    for_each_pixel(one.size() - 4, [&](int x, int y) {
        const glm::ivec4 difference =
            glm::abs(glm::ivec4{one(x + 2, y + 2)} - glm::ivec4{other(x + 2, y + 2)});
        largest = std::max({largest, difference.r, difference.g, difference.b});
    });
    return largest;
}

TEST_CASE("a normal map tilts the light by its cosine in each of four directions", "[render]") {
    MadeGltf made;
    make_matt(made);
    made.material()["normalTexture"]["index"] = made.add_texture(four_tilts);
    const auto check = [&](std::array<std::size_t, 4> tilts, vec3 right, vec3 up, float scale = 1.0f) {
        ModelStudio studio{made, sun_aslant};
        check_tilts(studio, tilts, right, up, scale);
    };
    const auto give_tangents = [&](float x, float y, float w) {
        made.attributes()["NORMAL"] = made.add<float>("VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1});
        made.attributes()["TANGENT"] =
            made.add<float>("VEC4", {x, y, 0, w, x, y, 0, w, x, y, 0, w, x, y, 0, w});
    };
    SECTION("with no tangents, or ones of no length") {
        check({0, 1, 2, 3}, square_right, square_up);
        give_tangents(0, 0, 1);
        check({0, 1, 2, 3}, square_right, square_up);
    }
    SECTION("with the file's tangents, of either hand") {
        give_tangents(0, 1, 1);
        check({0, 1, 2, 3}, square_up, -square_right);
        give_tangents(1, 0, -1);
        check({0, 1, 2, 3}, square_right, -square_up);
    }
    SECTION("in a mirrored node") {
        if (GENERATE(false, true)) give_tangents(1, 0, 1);
        made.set("/nodes/0", R"({"scale": [-1, 1, 1]})");
        check({1, 0, 3, 2}, -square_right, square_up);
    }
    SECTION("from behind, where a bump is a dent") {
        if (GENERATE(false, true)) give_tangents(1, 0, 1);
        made.set("/nodes/0", R"({"rotation": [0, 1, 0, 0]})");
        made.material()["doubleSided"] = true;
        check({1, 0, 3, 2}, square_right, -square_up);
    }
    SECTION("with its own scale, coordinates, transform and wrap") {
        made.attributes()["TEXCOORD_1"] = made.attributes()["TEXCOORD_0"];
        made.attributes()["TEXCOORD_0"] = made.add<float>("VEC2", std::vector(8, 0.0f));
        made.set("", R"({"samplers": [{"wrapS": 33071}], "textures": [{"source": 0, "sampler": 0}]})");
        made.set("/materials/0/normalTexture", R"({"scale": 0.5, "texCoord": 1,
            "extensions": {"KHR_texture_transform": {"offset": [0.5, 0.5]}}})");
        check({3, 3, 1, 1}, square_right, square_up, 0.5f);
    }
    SECTION("but not with material_maps off") {
        ModelStudio studio{made, sun_aslant};
        studio.set("material_maps", "off");
        check_tilts(studio, {0, 1, 2, 3}, square_right, square_up, 0.0f);
    }
}

TEST_CASE("the sun's highlight lies where the mirror law puts it", "[render]") {
    MadeGltf made;
    made.set("/materials/0/pbrMetallicRoughness",
             R"({"baseColorFactor": [0, 0, 0, 1], "metallicFactor": 0, "roughnessFactor": 0.25})");
    ModelStudio studio{made, "[world]\nbody = 'moon'\n[sun]\nazimuth_deg = -15\nelevation_deg = 25\n"};
    const Image<vec3> light = studio.linear();
    const float peak = std::ranges::max(light.values(), {}, [](vec3 pixel) { return pixel.g; }).g;
    dvec3 rays{0.0};
    for_each_pixel(light.size(), [&](int x, int y) {
        if (light(x, y).g > 0.5f * peak) rays += glm::normalize(studio.ray(x, y));
    });
    // A pixel is 0.04 radians.
    CHECK(glm::distance(glm::reflect(glm::normalize(rays), dvec3{square_front}),
                        studio.scene.sun.direction()) < 0.02);
}

TEST_CASE("polished metal and glass mirror the sky of the hour", "[render]") {
    const bool metal = GENERATE(true, false);
    MadeGltf made;
    made.material()["pbrMetallicRoughness"] = {
        {"baseColorFactor", {metal ? 1 : 0, metal ? 1 : 0, metal ? 1 : 0, 1}},
        {"metallicFactor", metal ? 1 : 0},
        {"roughnessFactor", 0}};
    ModelStudio studio{made, std::string{"[sun]\nazimuth_deg = 70\nelevation_deg = "} + GENERATE("60", "1")};
    const DrawList list = studio.list();
    const Image<Rgba8> picture = studio.picture(list);
    glsl::Shading shading{list};
    for (const ivec2 at : {ivec2{8, 18}, ivec2{40, 18}, ivec2{24, 6}}) {
        const vec3 mirrored = glm::reflect(vec3{glm::normalize(studio.ray(at.x, at.y))}, square_front);
        check_shows(picture(at.x, at.y), shading,
                    (metal ? whitest_albedo : 0.04f) * shading.sky_radiance(mirrored));
    }
    studio.set("reflections", "off");
    check_shows(studio.picture()(24, 6), shading,
                (metal ? whitest_albedo : 0.04f) * shading.ambient_light(square_front));
}

TEST_CASE("roughness is green and metal is blue, both linear, and specular-glossiness gives the same",
          "[render]") {
    const auto picture_of = [](std::string_view material, Rgba8 cell = Rgba8{255}, const char* maps = "on") {
        MadeGltf made;
        add_even_texture(made, cell);
        made.set("/materials/0", material);
        ModelStudio studio{made};
        studio.set("material_maps", maps);
        return studio.picture();
    };
    const Image<Rgba8> by_factors = picture_of(
        R"({"pbrMetallicRoughness": {"baseColorFactor": [0.8, 0.3, 0.1, 1], "metallicFactor": 0.3, "roughnessFactor": 0.32}})");
    const char* mapped =
        R"({"pbrMetallicRoughness": {"baseColorFactor": [0.8, 0.3, 0.1, 1], "metallicFactor": 0.5,
        "roughnessFactor": 0.8, "metallicRoughnessTexture": {"index": 0}}})";
    CHECK(largest_difference(by_factors, picture_of(mapped, {9, 102, 153, 0})) <= 1);
    CHECK(largest_difference(by_factors, picture_of(mapped, {9, 102, 153, 0}, "off")) <= 1);
    CHECK(largest_difference(by_factors, picture_of(mapped, {9, 153, 102, 0})) > 20);

    // In sRGB, 56 is 0.04. The diffuse colour makes up for the 4% that the extension takes from it.
    CHECK(
        largest_difference(
            picture_of(
                R"({"pbrMetallicRoughness": {"baseColorFactor": [0.48, 0.24, 0, 1], "metallicFactor": 0, "roughnessFactor": 0.4}})"),
            picture_of(
                R"({"extensions": {"KHR_materials_pbrSpecularGlossiness": {"diffuseFactor": [0.5, 0.25, 0, 1],
                  "specularGlossinessTexture": {"index": 0}}}})",
                {56, 56, 56, 153})) <= 2);
}

TEST_CASE("an occlusion map dims the sky's light by its strength, and not the sun's", "[render]") {
    MadeGltf made;
    make_matt(made);
    made.material()["occlusionTexture"] = {{"index", add_even_texture(made, {51, 255, 255, 255})},
                                           {"strength", 0.75}};
    ModelStudio studio{made,
                       std::string{"[sun]\nelevation_deg = 30\nazimuth_deg = "} + GENERATE("70", "180")};
    const DrawList list = studio.list();
    glsl::Shading shading{list};
    check_shows(studio.picture(list)(24, 24), shading,
                0.3f * whitest_albedo *
                    (shading.sun_light * std::max(shading.sun_direction.y, 0.0f) +
                     0.4f * shading.ambient_light(square_front)));
    const std::vector<std::string> left_out = reference_pipelines()[0].load(list)->left_out();
    CHECK(std::ranges::count(left_out, "the metals and material maps of models") == 1);
}

}  // namespace
}  // namespace eyepoint::test
