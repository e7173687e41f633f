#include "reference/difference.h"
#include "reference/machine.h"
#include "reference/screen_triangle.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

struct Agreement {
    double psnr_db;
    double same_label;
    double same_depth;  // to 0.1%, of those with the same label
};

Agreement compare(Studio& studio) {
    const DrawList list = studio.list();
    const Image<Rgba8> by_gl = studio.picture(list);
    const Survey survey = studio.survey();
    const Pictures machine = reference_pipelines()[0].load(list)->draw();
    dvec3 counts{0.0};
    for_each_pixel(by_gl.size(), [&](int x, int y) {
        const bool same = survey.labels(x, y) == machine.labels(x, y);
        counts += dvec3{1.0, same,
                        same && !(std::abs(survey.depth_m(x, y) / machine.depth_m(x, y) - 1.0f) > 1e-3f)};
    });
    return {psnr_db(by_gl, machine.colour, [&](int x, int y) { return survey.labels(x, y) != Label::sky; }),
            counts[1] / counts[0], counts[2] / counts[1]};
}

TEST_CASE("a difference of 8 levels everywhere is 30.07 dB", "[reference]") {
    const Image<Rgba8> grey{{4, 4}, Rgba8{100}};
    Image<Rgba8> lighter{{4, 4}, Rgba8{108}};
    lighter(0, 0) = Rgba8{0};
    CHECK_THAT(psnr_db(grey, lighter, [](int x, int) { return x > 0; }),
               WithinAbs(20.0 * std::log10(255.0 / 8.0), 1e-9));
}

TEST_CASE("gl and cell agree to 30 dB on all of cell-lab but the sky", "[reference]") {
    Studio studio{load_scene("cell-lab")};
    studio.view.size_px = {1280, 720};
    const auto [eye_m, look] = GENERATE(std::pair{dvec3{0.0, 0.0, 1.7}, Attitude{}},
                                        std::pair{dvec3{25.0, 5.0, 18.0}, Attitude{-40.0, -25.0, 20.0}});
    studio.aim(eye_m, look);
    const Agreement agreement = compare(studio);
    WARN(agreement.psnr_db << " dB; the same label on " << agreement.same_label);
    CHECK(agreement.psnr_db >= 30.0);
    CHECK(agreement.same_label > 0.99);
    CHECK(agreement.same_depth > 0.97);
}

TEST_CASE("with any of nine switches changed, the machine is nearer to OpenGL with that change than without",
          "[reference]") {
    Studio studio{load_scene("cell-lab")};
    studio.view.size_px = {480, 270};
    studio.aim({0.0, 0.0, 1.7}, {});
    const Image<Rgba8> usual = studio.picture();
    const auto everywhere = [](int, int) { return true; };
    for (const char* name : {"cell_texture", "cell_levels", "lod_blend", "cell_smoothing", "translucency",
                             "edge_fade", "tile_blend", "tree_models", "show_levels"}) {
        CAPTURE(name);
        const Settings before = studio.scene.settings;
        studio.set(name, name == std::string{"show_levels"}   ? "level"
                         : name == std::string{"tree_models"} ? "on"
                                                              : "off");
        const DrawList list = studio.list();
        const Image<Rgba8> by_machine = reference_pipelines()[0].load(list)->draw().colour;
        CHECK(psnr_db(by_machine, studio.picture(list), everywhere) > psnr_db(by_machine, usual, everywhere));
        studio.scene.settings = before;
    }
}

TEST_CASE("the machine draws the vehicles and the ground of both worlds", "[reference]") {
    Studio studio{load_scene(GENERATE("forest", "moon"))};
    for (const char* name : {"sharp_ground", "break_repeats", "vehicle_shadow", "grass", "undergrowth"})
        studio.set(name, "off");
    studio.view.size_px = {640, 360};
    studio.aim({0.0, -9.0, studio.scene.world->terrain().height_m(Place{0.0}) + 5.0}, {0.0, -25.0, 0.0});
    const Agreement agreement = compare(studio);
    CHECK(agreement.psnr_db > 28.0);  // the two smooth edges in different ways, and only OpenGL crumples foil
    CHECK(agreement.same_label > 0.99);
}

TEST_CASE("triangles that share edges cover each point once, even where they pass behind the eye",
          "[reference]") {
    const View view{.fov_deg = 90.0, .size_px = {32, 32}};
    Random random{Seed{6}};
    for (int trial = 0; trial < 40; ++trial) {
        // An octahedron round the eye. The first has its edges through the points that are sampled.
        const glm::quat turn =
            glm::angleAxis(trial == 0 ? 0.0f : random.between(0.0f, 3.0f), random.on_sphere());
        Image<int> covers{view.size_px};
        for (int face = 0; face < 8; ++face) {
            const vec3 signs = 2.0f * vec3{face & 1, (face >> 1) & 1, face >> 2} - 1.0f;
            const auto triangle =
                ScreenTriangle::of({turn * vec3{signs.x, 0.0f, 0.0f}, turn * vec3{0.0f, signs.y, 0.0f},
                                    turn * vec3{0.0f, 0.0f, signs.z}},
                                   view);
            if (!triangle) continue;
            for_each_pixel(view.size_px, [&](int x, int y) {
                const double nearness = triangle->nearness_at({x, y});
                if (nearness == 0.0) return;
                ++covers(x, y);
                const vec3 ray = glm::conjugate(turn) * vec3{x / 16.0 - 1.0, 1.0, 1.0 - y / 16.0};
                if (std::abs(nearness - glm::dot(ray, signs)) > 1e-5) FAIL("the depth is wrong");
            });
        }
        REQUIRE(covers == Image<int>{view.size_px, 1});
    }
}

}  // namespace
}  // namespace eyepoint::test
