#include "compat/pass_switches.h"
#include "compat/terrain_pass.h"
#include "render/gl/uniform_blocks.h"
#include "render/passes/targets.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

void stand_near_the_start(Studio& studio) {
    studio.view.size_px = {160, 90};
    studio.aim({-5.0, -14.0, studio.scene.world->terrain().height_m(Place{0.0}) + 4.0}, {15.0, -5.0, 0.0});
}

Image<Rgba8> picture_by(Renderer& renderer, const DrawList& list) {
    renderer.draw(list);
    Image<Rgba8> picture = renderer.read_colour();
    require_no_gl_error();
    return picture;
}

TEST_CASE("the renderer reads neither the list's world nor its settings", "[render]") {
    const auto [name, night] = GENERATE(table<std::string, bool>(
        {{"forest", false}, {"moon", false}, {"gardner", false}, {"cell-lab", false}, {"airfield", true}}));
    CAPTURE(name);
    Studio studio{load_scene(name)};
    stand_near_the_start(studio);
    if (night) studio.scene.sun.elevation_deg = -15.0;
    const DrawList list = studio.list();
    DrawList stripped = list;
    stripped.world = nullptr;
    for (std::size_t row = 0; row < feature_table.size(); ++row)
        stripped.settings.set(FeatureKey{row}, list.settings.on(FeatureKey{row}) ? 0 : 1);
    stripped.settings.set("quality", static_cast<int>(Quality::high));

    Renderer fresh;  // so that it must load all that it keeps from the stripped list
    const Image<Rgba8> picture = picture_by(fresh, stripped);
    const Survey survey = fresh.survey(stripped);
    CHECK(share_changed(picture, studio.picture(list)) == 0.0);
    CHECK(std::ranges::equal(survey.labels.values(), studio.survey().labels.values()));
}

TEST_CASE("a list put together by hand is drawn by its world and settings", "[render]") {
    Studio studio{load_scene("cell-lab")};
    stand_near_the_start(studio);
    studio.set("cell_texture", "off");
    DrawList list = studio.list();
    const Image<Rgba8> built = studio.picture(list);
    list.fixed_options.reset();
    list.fixed_scenery.reset();
    CHECK(share_changed(studio.picture(list), built) == 0.0);
}

TEST_CASE("capabilities alone choose the back end, and each draws the same scene", "[render]") {
    Studio studio{load_scene("moon")};
    stand_near_the_start(studio);
    DrawList list = studio.list();
    Renderer glsl{Capabilities{}};
    Renderer scan_line{Capabilities{.software = true, .wide_vectors = true}};
    CHECK(glsl.back_end() == "GLSL");
    CHECK(scan_line.back_end() == "scan-line");
    const Image<Rgba8> shaded = picture_by(glsl, list);
    const Image<Rgba8> scanned = picture_by(scan_line, list);
    CHECK(share_changed(scanned, shaded) > 0.0);
    CHECK(share_changed(scanned, shaded, 8) < 0.02);  // they round texels differently

    studio.set("scan_ground", "off");
    list = studio.list();
    CHECK(share_changed(picture_by(glsl, list), shaded) == 0.0);
    CHECK(share_changed(picture_by(scan_line, list), scanned) > 0.0);
}

TEST_CASE("the GLSL back end shades the ground early, unless trees may hide it", "[render]") {
    using Names = std::vector<std::string_view>;
    const bool wooded = GENERATE(false, true);
    Studio studio{scene_of(wooded ? "[[tree]]\neast_m = 0\nnorth_m = 20\n" : "")};
    stand_near_the_start(studio);
    Names names;
    for (const PassTime& pass : Renderer{Capabilities{}}.draw(studio.list(), {.time_passes = true}).passes)
        names.push_back(pass.name);
    Names expected{"upload", "vehicle_shadow", "terrain", "solids",      "tree_faces", "tree_cores",
                   "sky",    "edges",          "plants",  "translucent", "tone"};
    expected.insert(expected.begin() + (wooded ? 7 : 3), "ground");
    CHECK(names == expected);
}

TEST_CASE("a uniform block that differs from its mirror is refused by name", "[render]") {
    const HeadlessContext context;
    const Program program{
        "#version 330 core\nlayout(std140) uniform Sample { float a; vec3 b; };\n"
        "void main() { gl_Position = vec4(b, a); }",
        "#version 330 core\nvoid main() {}"};
    // By the std140 rules, a vec3 starts on a multiple of 16 bytes.
    UniformBlock block{"Sample", BlockBinding::frame, 32, {{"a", {GL_FLOAT, 0}}, {"b", {GL_FLOAT_VEC3, 16}}}};
    CHECK_NOTHROW(block.check_layout(program.id()));
    block.bytes = 16;
    CHECK_THROWS_WITH(block.check_layout(program.id()), Contains("bytes, not 16"));
    block.members["b"] = {GL_FLOAT_VEC3, 4};
    CHECK_THROWS_WITH(block.check_layout(program.id()), Contains("b at byte 16, not 4"));
    block.members["b"] = {GL_FLOAT_VEC4, 16};
    CHECK_THROWS_WITH(block.check_layout(program.id()), Contains("b is of another type"));
    block.members.erase("b");
    CHECK_THROWS_WITH(block.check_layout(program.id()), Contains("b is only in the shader"));
}

TEST_CASE("release 0.1.0's terrain pass still gives the ground's depth", "[render]") {
    Studio studio{load_scene("lunsim")};
    stand_near_the_start(studio);
    const DrawList list = studio.list();
    const Survey survey = studio.survey();  // which also leaves the frame's block bound
    const ivec2 size = list.view.size_px;
    Shaders shaders;
    Pass pass{list, shaders, false, size, FrameBlock::of(list, size, true), GENERATE(false, true)};
    CHECK(pass.on("scan_terrain"));
    CHECK(pass.scans_cells() == pass.in_software);
    const Targets targets{size, Texels::as_windows};
    targets.bind_scene();
    targets.depth.clear();
    TerrainPass terrain;
    terrain.prepare(pass);
    terrain.draw(pass, targets.depth);
    terrain.note_depths(pass);
    REQUIRE(survey.labels(5, size.y - 1) == Label::terrain);
    CHECK_THAT(near_plane_m / terrain.depths()(5, 0), WithinRel(survey.depth_m(5, size.y - 1), 0.01f));
}

}  // namespace
}  // namespace eyepoint::test
