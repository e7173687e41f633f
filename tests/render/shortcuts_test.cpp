// What stands in for dearer work, each against the work that it stands for.
#include "render/gl/overlay.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

TEST_CASE("antialiasing brings a tilted horizon near its true coverage, and leaves the rest alone",
          "[render]") {
    Studio studio{scene_of("[world]\nbody = 'moon'\n[sun]\nelevation_deg = 60\n")};
    for (const char* name : {"cell_texture", "curvature", "stars", "lunar_lambert"}) studio.set(name, "off");
    studio.set("scan_edges", GENERATE("on", "off"));
    const double roll_deg = GENERATE(7.0, 25.0, 80.0);
    studio.aim({0.0, 0.0, 2.0}, {0.0, 0.0, roll_deg});
    const Image<Rgba8> smooth = studio.picture();
    studio.set("antialiasing", "off");
    const Image<Rgba8> stairs = studio.picture();

    // The horizon is where rays are level, and a pixel's true share of ground is the share of them that fall.
    const dvec2 rise_per_px{(studio.ray(1, 0) - studio.ray(0, 0)).z, (studio.ray(0, 1) - studio.ray(0, 0)).z};
    const ivec2 downhill{glm::round(-3.0 * glm::normalize(rise_per_px))};
    dvec2 errors{0.0};
    int changed_elsewhere = 0;
    for_each_pixel(smooth.size(), [&](int x, int y) {
        const double rise = studio.ray(x, y).z;
        if (std::abs(rise) > 2.0 * glm::length(rise_per_px)) {
            changed_elsewhere += smooth(x, y) != stairs(x, y) ? 1 : 0;
            return;
        }
        double covered = 0.0;
        for_each_pixel(ivec2{16}, [&](int i, int j) {
            covered += rise + glm::dot(rise_per_px, (dvec2{i, j} - 7.5) / 16.0) < 0.0 ? 1.0 / 256.0 : 0.0;
        });
        const double ground = stairs.clamped(x + downhill.x, y + downhill.y).g;
        errors += square(dvec2{smooth(x, y).g, stairs(x, y).g} - covered * ground);
    });
    WARN("at " << roll_deg << " degrees the error falls to " << std::sqrt(errors[0] / errors[1]));
    CHECK(std::sqrt(errors[0] / errors[1]) < 0.6);
    CHECK(changed_elsewhere == 0);
}

TEST_CASE("antialiasing smooths a crease, where the depth does not break", "[render]") {
    Studio studio{
        scene_of("[world]\nbody = 'moon'\n[sun]\nazimuth_deg = 120\n[[solid]]\ncenter_m = [0, 30, 20]\n"
                 "size_m = [20, 20, 40]\nheading_deg = 45\ncolor = [0.8, 0.8, 0.8]\n")};
    studio.set("scan_edges", GENERATE("on", "off"));
    studio.set("dither", "off");
    studio.view.fov_deg = 20.0;
    studio.aim({0.0, 0.0, 20.0}, {0.0, 0.0, 10.0});
    // The crease is straight, so the lit length of each row grows evenly, where stairs would hold and then
    // jump.
    const auto unevenness_px = [&] {
        const Image<Rgba8> picture = studio.picture();
        const auto lit_px = [&](int y) {
            const double dark = picture(130, y).g;
            double sum = 0.0;
            for (int x = 130; x < 190; ++x) sum += (picture(x, y).g - dark) / (picture(190, y).g - dark);
            return sum;
        };
        double sum = 0.0;
        for (int y = 40; y < 140; ++y)
            sum += square(std::abs(lit_px(y + 1) - lit_px(y)) - std::tan(glm::radians(10.0)));
        return std::sqrt(sum / 100.0);
    };
    CHECK(unevenness_px() < 0.19);  // half that of stairs
    studio.set("antialiasing", "off");
    CHECK(unevenness_px() == Approx(std::sqrt(0.176 * (1.0 - 0.176))).margin(0.03));
}

TEST_CASE("edges are smoothed alike by the scan and the shader, with or without the driver's extras",
          "[render]") {
    Studio studio{load_scene(GENERATE("forest", "moon"))};
    studio.aim({0.0, -9.0, studio.scene.world->terrain().height_m(Place{0.0}) + 3.0}, {-10.0, -5.0, 8.0});
    const Image<Rgba8> scanned = studio.picture();
    studio.set("scan_edges", "off");
    const Image<Rgba8> shaded = studio.picture();
    GLAD_GL_ARB_texture_barrier = GLAD_GL_ARB_clear_texture = 0;  // until the next context is made
    CHECK(studio.picture() == shaded);
    studio.set("antialiasing", "off");
    CHECK(share_changed(shaded, scanned, 8) < 0.4 * share_changed(shaded, studio.picture(), 8));
}

TEST_CASE("antialiasing draws nothing round a roof that fog has hidden, among trees and lights", "[render]") {
    Studio studio{load_scene("airfield")};
    studio.set("scan_edges", GENERATE("on", "off"));
    studio.scene.adjusted.fog = {330.0, 400.0};
    studio.view = {.fov_deg = 20.0, .size_px = {320, 180}};
    studio.aim({0.0, -300.0, 330.0}, {15.0, -3.0, 0.0});
    const Image<Rgba8> smooth = studio.picture();
    studio.set("antialiasing", "off");
    const Image<Rgba8> jagged = studio.picture();
    // A smoothed pixel is a mix of itself and a neighbour, so it cannot be darker than all of them.
    int darkened = 0;
    for_each_pixel(smooth.size(), [&](int x, int y) {
        const int darkest = std::min({jagged(x, y).g, jagged.clamped(x - 1, y).g, jagged.clamped(x + 1, y).g,
                                      jagged.clamped(x, y - 1).g, jagged.clamped(x, y + 1).g});
        darkened += smooth(x, y).g < darkest - 4 ? 1 : 0;
    });
    CHECK(darkened == 0);
}

TEST_CASE("antialiasing leaves a light point on an edge as it is", "[render]") {
    Studio studio{load_scene("airfield")};
    studio.set("scan_edges", GENERATE("on", "off"));
    studio.scene.sun.elevation_deg = -4.0;
    studio.view.size_px = {640, 360};
    studio.aim({0.0, -100.0, 301.0}, {0.0, 0.0, 5.0});
    const Image<Label> labels = studio.survey().labels;
    const Image<Rgba8> smooth = studio.picture();
    studio.set("antialiasing", "off");
    const Image<Rgba8> jagged = studio.picture();
    int lights = 0;
    int dimmed = 0;
    for_each_pixel(smooth.size(), [&](int x, int y) {
        if (labels(x, y) != Label::light) return;
        ++lights;
        dimmed += smooth(x, y).g < jagged(x, y).g - 12 ? 1 : 0;  // what shows through may be smoothed
    });
    CHECK(lights > 20);
    CHECK(dimmed == 0);
}

TEST_CASE("an OpenGL error is not overlooked", "[render]") {
    const HeadlessContext context;
    require_no_gl_error();
    glEnable(GL_RGBA);
    CHECK_THROWS_WITH(require_no_gl_error(), Contains("OpenGL error 0x0500"));
}

TEST_CASE("an overlay is blended over its box, the right way up, and nowhere else", "[render]") {
    const HeadlessContext context;
    const Overlay overlay{{{3, 2}, {7, 6}}, [] {
                              glEnable(GL_SCISSOR_TEST);
                              glScissor(0, 0, 4, 1);
                              glClearColor(0.0f, 0.2f, 0.0f, 0.6f);
                              glClear(GL_COLOR_BUFFER_BIT);
                              glDisable(GL_SCISSOR_TEST);
                          }};
    const GlTexture colour{{.size = ivec2{10}, .texels = Texels::as_windows}};
    colour.write(Image<Rgba8>{colour.size(), Rgba8{100}}, ivec2{0}, 0);
    const Framebuffer window = make_framebuffer(&colour, nullptr);
    Shaders shaders;
    overlay.show(shaders);
    Image<Rgba8> shown;
    read_pixels(colour.size(), GL_RGBA, GL_UNSIGNED_BYTE, shown);
    for_each_pixel(shown.size(), [&](int x, int y) {
        CHECK(shown(x, y).g == Approx(y == 2 && x >= 3 && x < 7 ? 51 + 40 : 100).margin(1));
    });
}

TEST_CASE("ready-made blends look as the blends at each pixel do", "[render]") {
    Studio studio{load_scene(GENERATE("forest", "moon"))};
    studio.view.size_px = {640, 360};
    studio.aim({0.0, -9.0, studio.scene.world->terrain().height_m(Place{0.0}) + 4.0}, {-20.0, -5.0, 0.0});
    const Image<Rgba8> baked = studio.picture();
    studio.set("baked_blends", "off");
    CHECK(share_changed(studio.picture(), baked, 1) > 0.01);
    CHECK(share_changed(studio.picture(), baked, 16) < 0.01);
}

TEST_CASE("relayed uniforms reach the fragment shader with their values", "[render]") {
    const ProgramSource plain{
        "#version 330 core\nvoid main() {\n"
        "gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0);\n}\n",
        "#version 330 core\n#pragma relay_uniforms\nuniform float red;\nuniform vec4 pair[2];\nout vec4 "
        "colour;\n"
        "void main() { colour = vec4(red, pair[0].y, pair[1].w, 255.0) / 255.0; }\n"};
    const ProgramSource relayed = with_uniforms_relayed(plain);
    CHECK_THAT(relayed.fragment, Contains("flat in vec4 relayed_pair[2];"));

    const HeadlessContext context;
    const GlTexture colour{{.size = ivec2{1}}};
    const Framebuffer target = make_framebuffer(&colour, nullptr);
    const Program program{relayed.vertex, relayed.fragment};
    program.set("red", 10.0f);
    program.set("pair", std::array{vec4{0.0f, 20.0f, 0.0f, 0.0f}, vec4{0.0f, 0.0f, 0.0f, 30.0f}});
    const VertexArray no_attributes;
    glBindVertexArray(no_attributes.id());
    glViewport(0, 0, 1, 1);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    Rgba8 pixel{0};
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    CHECK(pixel == Rgba8{10, 20, 30, 255});
}

}  // namespace
}  // namespace eyepoint::test
