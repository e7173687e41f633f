// The GLSL path, which a GPU takes, run on Mesa's two software rasterisers and held to the default picture.
// The program fails on an OpenGL error and warns of a fallback, so a quiet run shows that there was neither.
#include <fmt/format.h>

#include <filesystem>

#include "core/text.h"
#include "io/scene/scene_file.h"
#include "reference/difference.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

enum class Driver { scan_lines, glsl, plain_3_3, softpipe };

Words environment_of(Driver driver) {
    Words words{"LIBGL_ALWAYS_SOFTWARE=1",
                driver == Driver::softpipe ? "GALLIUM_DRIVER=softpipe" : "GALLIUM_DRIVER=llvmpipe",
                driver == Driver::glsl || driver == Driver::plain_3_3 ? "force_gl_renderer=GPU"
                                                                      : "force_gl_renderer="};
    if (driver != Driver::plain_3_3) return words;
    // The loader knows no extensions but these, so the program can call no others.
    std::string hidden = "MESA_EXTENSION_OVERRIDE=";
    for (const std::string_view name : split(EYEPOINT_GL_EXTENSIONS, ','))
        hidden += fmt::format("-{} ", name);
    words.insert(words.end(), {hidden, "MESA_GL_VERSION_OVERRIDE=3.3", "MESA_GLSL_VERSION_OVERRIDE=330"});
    return words;
}

struct Drawn {
    Image<Rgba8> colour;
    Image<float> depth_m;
    Image<Rgba8> labels;
};

Drawn drawn_on(Driver driver, Words arguments) {
    const Folder folder;
    arguments.insert(arguments.begin(), {"render", "--out", folder.path("c.png"), "--depth",
                                         folder.path("d.tif"), "--labels", folder.path("l.png")});
    const Outcome outcome = run_eyepoint(arguments, environment_of(driver));
    CAPTURE(outcome.err);
    REQUIRE(outcome.err.empty());
    REQUIRE(outcome.status == 0);
    return {read_png(folder.path("c.png")), Raster::read(folder.path("d.tif")).values,
            read_png(folder.path("l.png"))};
}

double whole_psnr_db(const Drawn& a, const Drawn& b) {
    return psnr_db(a.colour, b.colour, [](int, int) { return true; });
}

double share_of_depths_apart(const Drawn& a, const Drawn& b, float tolerance) {
    double apart = 0.0;
    for (std::size_t i = 0; i < a.depth_m.values().size(); ++i) {
        const float one_m = a.depth_m.values()[i];
        const float other_m = b.depth_m.values()[i];
        if (one_m != other_m && !(std::abs(one_m / other_m - 1.0f) < tolerance)) ++apart;
    }
    return apart / static_cast<double>(a.depth_m.values().size());
}

void check_every_driver(Words arguments) {
    CAPTURE(arguments);
    arguments.insert(arguments.end(), {"--size", "640x360"});
    const Drawn usual = drawn_on(Driver::scan_lines, arguments);
    const Drawn glsl = drawn_on(Driver::glsl, arguments);
    const Drawn plain = drawn_on(Driver::plain_3_3, arguments);
    const Drawn softpipe = drawn_on(Driver::softpipe, arguments);
    WARN(fmt::format("GLSL {:.1f} dB, plain 3.3 {:.1f} dB, softpipe {:.1f} dB", whole_psnr_db(glsl, usual),
                     whole_psnr_db(plain, usual), whole_psnr_db(softpipe, usual)));
    CHECK(whole_psnr_db(glsl, usual) > 40.0);
    CHECK(whole_psnr_db(plain, usual) > 40.0);
    CHECK(whole_psnr_db(plain, glsl) > 60.0);  // they differ only in rounding
    // Softpipe does not smooth the edge of a shadow map's shadow, and on the Moon that is black against
    // white.
    CHECK(whole_psnr_db(softpipe, usual) > (arguments[0] == "moon" ? 36.0 : 40.0));
    // Rasterisers round corners differently, so an outline may fall either way.
    for (const Drawn* other : {&glsl, &plain, &softpipe}) {
        CHECK(share_changed(other->labels, usual.labels) < 0.001);
        CHECK(share_of_depths_apart(*other, usual, 1e-3f) < 0.001);
    }
    CHECK(share_of_depths_apart(plain, glsl, 1e-5f) < 0.001);
}

TEST_CASE("each setting of Mesa gives the driver and the path that it stands for", "[drivers]") {
    const auto version = [](Driver driver) {
        return run_eyepoint({"--version"}, environment_of(driver)).out;
    };
    CHECK_THAT(version(Driver::scan_lines), Contains("renderer: llvmpipe") && Contains("scan-line path"));
    CHECK_THAT(version(Driver::glsl), Contains("OpenGL 4.") && EndsWith("GLSL path\n"));
    CHECK_THAT(version(Driver::plain_3_3),
               Contains("OpenGL 3.3") &&
                   EndsWith("GLSL path, slower for lack of ARB_clip_control and ARB_texture_barrier\n"));
    CHECK_THAT(version(Driver::softpipe), Contains("renderer: softpipe") && Contains("GLSL path"));
}

TEST_CASE("every built-in scene looks the same on every driver", "[drivers]") {
    for (const BuiltInScene& scene : built_in_scenes()) check_every_driver({scene.name});
}

TEST_CASE("lights at dusk, in fog, look the same on every driver", "[drivers]") {
    const Folder folder;
    const std::string scene = read_bytes(project_file("assets/scenes/airfield.toml")) + "\n[fog]\n";
    check_every_driver(
        {folder.write("fog.toml", scene), "--sun", "330,-3", "--eye", "0,-300,330", "--look", "0,-3,0"});
}

TEST_CASE("the Earth is whole on every driver", "[drivers]") {
    const Folder folder;
    const Words view{
        folder.write("sky.toml",
                     "format = 1\n[world]\nbody = 'moon'\n[sun]\nazimuth_deg = 210\nelevation_deg = -40\n"
                     "[earth]\nazimuth_deg = 30\nelevation_deg = 40\n"),
        "--eye",
        "0,0,2",
        "--look",
        "33,38,0",
        "--fov",
        "24",
        "--size",
        "200x200",
        "--set",
        "stars=off"};
    const auto lit_px = [&](Driver driver) {
        const Image<Rgba8> picture = drawn_on(driver, view).colour;
        return static_cast<double>(
            std::ranges::count_if(picture.values(), [](Rgba8 pixel) { return pixel.b > 20; }));
    };
    // It is full, 6,371 km in radius, and 384,400 km off.
    const double radius_px = 6371.0 / 384'400.0 * 100.0 / std::tan(glm::radians(12.0));
    for (const Driver driver : {Driver::glsl, Driver::plain_3_3, Driver::softpipe})
        CHECK_THAT(lit_px(driver),
                   WithinRel(pi * square(radius_px), 0.12));  // its rim is a tenth of its pixels
}

TEST_CASE("depth is exact from 1 m to 100 km, with or without clip control", "[drivers]") {
    const double height_m = GENERATE(1.0, 1e3, 1e4, 1e5);
    const Folder folder;
    const Words view{folder.write("a.toml",
                                  "format = 1\n[world]\nbody = 'moon'\n[[solid]]\ncenter_m = [0, 0, -50]\n"
                                  "size_m = [20000, 20000, 101]\n"),
                     "--eye",
                     fmt::format("0,0,{}", height_m + 0.5),
                     "--look",
                     "0,-90,0",
                     "--fov",
                     "5",
                     "--size",
                     "16x16"};
    for (const Driver driver : {Driver::glsl, Driver::plain_3_3}) {
        const Drawn drawn = drawn_on(driver, view);
        CHECK(drawn.labels(3, 5).r == static_cast<int>(Label::structure));
        CHECK_THAT(drawn.depth_m(3, 5), WithinRel(height_m, 1e-5));
    }
}

TEST_CASE("edges are smoothed alike where derivatives are coarse", "[drivers]") {
    const Folder folder;
    const Words view{
        folder.write("edges.toml",
                     "format = 1\nworld = {body = 'moon'}\nsun = {azimuth_deg = 180, elevation_deg = 30}\n"
                     "view = {eye_m = [0, -20, 2], pitch_deg = 25}\n[[solid]]\ncenter_m = [0, 0, 12]\n"
                     "size_m = [14, 1, 6]\nroll_deg = 12\ncolor = [1, 1, 1]\n"),
        "--size", "320x180", "--set", "object_shadows=off"};
    const Image<Rgba8> scanned = drawn_on(Driver::scan_lines, view).colour;
    Words jagged_view = view;
    jagged_view.insert(jagged_view.end(), {"--set", "antialiasing=off"});
    const double smoothed = share_changed(drawn_on(Driver::scan_lines, jagged_view).colour, scanned, 8);
    CHECK(smoothed > 0.002);
    CHECK(share_changed(drawn_on(Driver::softpipe, view).colour, scanned, 8) < 0.05 * smoothed);
}

// Mesa's rasterisers let a discarded pixel go on helping its neighbours, so no picture here would show this.
TEST_CASE("no shader takes a derivative after it may have discarded", "[drivers]") {
    int discarding = 0;
    for (const auto& file : std::filesystem::directory_iterator{project_file("shaders")}) {
        const std::string text = file.path().extension() == ".frag" ? read_bytes(file.path()) : "";
        const std::size_t discard = text.find("discard;");
        if (discard == std::string::npos) continue;
        ++discarding;
        CAPTURE(file.path());
        for (const char* derivative : {"dFdx", "dFdy", "fwidth", "texture(", "level_at("})
            CHECK_THAT(text.substr(discard), !Contains(derivative));
    }
    CHECK(discarding > 0);
}

}  // namespace
}  // namespace eyepoint::test
