// `render` with linear light, and with a sun that moves.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/text.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/rasters.h"

namespace eyepoint::test {
namespace {

const std::string level_moon = "format = 1\n[world]\nbody = 'moon'\n[terrain]\nkind = 'flat'\n";
const std::string meadow_with_tree =
    "format = 1\n[terrain]\nkind = 'flat'\n[[tree]]\neast_m = 3\nnorth_m = 30\nheight_m = 12\n";
const std::string two_level_poses =
    "time_s,east_m,north_m,up_m,heading_deg,pitch_deg,roll_deg\n0,0,0,5,0,0,0\n2,0,0,5,0,0,0\n";

// A small picture of a scene, with options that have spaces between.
Outcome render_in(const Folder& folder, const std::string& scene, const std::string& options) {
    Words words{"render", folder.write("scene.toml", scene), "--size", "96x64"};
    for (const std::string_view word : split(options, ' ')) words.emplace_back(word);
    return Process{eyepoint_command(words), {}, folder.path()}.wait();
}

// As GDAL reads it.
Image<vec3> read_light(const std::string& path) {
    const Folder folder;
    std::vector<Image<float>> bands;
    for (const char* band : {"-b 1", "-b 2", "-b 3"})
        bands.push_back(Raster::read(translate_raster(path, folder.path("band.tif"), band)).values);
    return Image<vec3>::from(bands[0].size(), [&](int x, int y) {
        return vec3{bands[0](x, y), bands[1](x, y), bands[2](x, y)};
    });
}

Image<vec3> light_of(const std::string& scene, const std::string& options) {
    const Folder folder;
    const Outcome outcome = render_in(folder, scene, "--out a.png --linear a.tif " + options);
    CAPTURE(outcome.err);
    REQUIRE(outcome.status == 0);
    return read_light(folder.path("a.tif"));
}

// The largest share by which a band of a pixel differs from so many times that of `base`.
float worst_misfit(const Image<vec3>& light, const Image<vec3>& base, float times) {
    constexpr float darkest = 1e-4f;
    REQUIRE(light.size() == base.size());
    float worst = 0.0f;
    for (std::size_t i = 0; const vec3& value : light.values()) {
        const vec3 expected = times * base.values()[i++];
        const vec3 misfit = glm::abs(value - expected) / (expected + darkest);
        if (!std::isfinite(misfit.r + misfit.g + misfit.b)) FAIL("the light is not finite");
        worst = std::max({worst, misfit.r, misfit.g, misfit.b});
    }
    return worst;
}

// The target may hold 16-bit floats, which round by a part in 2,000 at each layer that is blended.
constexpr float half_float_margin = 0.005f;

TEST_CASE("linear light doubles with the sun's, and takes no heed of the exposure", "[app]") {
    const bool moon = GENERATE(false, true);
    CAPTURE(moon);
    const std::string& scene = moon ? level_moon : meadow_with_tree;
    const std::string view = "--eye 0,0,5 --look 0,0,0 --set stars=off";
    const Image<vec3> plain = light_of(scene, view);
    REQUIRE(plain.size() == ivec2{96, 64});
    CHECK(plain(10, 63).g > 0.001f);
    if (moon)
        CHECK(plain(10, 0) == vec3{0.0f});  // the top row comes first
    else
        CHECK(plain(10, 0).b > 1.2f * plain(10, 0).r);  // and red before blue
    CHECK(worst_misfit(light_of(scene, view + " --set sunlight_percent=200"), plain, 2.0f) <
          half_float_margin);
    CHECK(worst_misfit(light_of(scene, view + " --set exposure_percent=30"), plain, 1.0f) <
          half_float_margin);
}

TEST_CASE("level ground that obeys Lambert's law is as bright as the sine of the sun's elevation", "[app]") {
    const auto under_sun = [](double elevation_deg) {
        return light_of(
            level_moon,
            fmt::format(
                "--eye 0,0,5 --look 0,-90,0 --set lunar_lambert=off --set cell_texture=off --sun 90,{}",
                elevation_deg));
    };
    const double elevation_deg = GENERATE(15.0, 30.0);
    CAPTURE(elevation_deg);
    // The ground's slope is kept in 8 bits, and so may be out by a quarter of a degree: 1.6% under the lower
    // sun.
    CHECK(worst_misfit(under_sun(elevation_deg), under_sun(90.0),
                       static_cast<float>(std::sin(glm::radians(elevation_deg)))) < 0.02f);
}

TEST_CASE("linear light has its channels side by side, and changes no other picture", "[app]") {
    const Folder folder;
    const std::string view = "--eye 0,0,5 --look 0,0,0 --channels 2 ";
    REQUIRE(
        render_in(folder, meadow_with_tree, view + "--out a.png --depth a.tif --linear both.tif").status ==
        0);
    REQUIRE(render_in(folder, meadow_with_tree, view + "--out b.png --depth b.tif").status == 0);
    CHECK(read_bytes(folder.path("a.png")) == read_bytes(folder.path("b.png")));
    CHECK(read_bytes(folder.path("a.tif")) == read_bytes(folder.path("b.tif")));

    // The brighter a pixel's light, the brighter it is shown, in both channels.
    const Image<vec3> light = read_light(folder.path("both.tif"));
    const Image<Rgba8> shown = read_png(folder.path("a.png"));
    REQUIRE(light.size() == shown.size());
    ivec2 counts{0};
    for (int y = 0; y < 64; ++y)
        for (int x = 0; x < 48; ++x)
            if (const int step = shown(x, y).g - shown(x + 48, y).g; std::abs(step) > 20)
                counts += ivec2{1, (step > 0) == (light(x, y).g > light(x + 48, y).g)};
    CHECK(counts[0] > 50);
    CHECK(counts[1] > 0.95 * counts[0]);
}

TEST_CASE("--linear is refused where it cannot be given, or would replace a file", "[app]") {
    using Case = std::pair<std::string, std::string>;
    const auto [options, complaint] = GENERATE(
        Case{"--out a.png --linear a.tif --pipeline profile", "--linear: the profile pipeline"},
        Case{"--poses p.csv --out-dir d --with linear --pipeline cell", "--with linear: the cell pipeline"},
        Case{"--poses p.csv --out-dir d --linear a.tif", "give --with linear"},
        Case{"--poses p.csv --out-dir d --with liner", "expected linear"},
        Case{"--poses p.csv --pipe --with linear", "--out-dir"},
        Case{"--out a.png --linear scene.toml", "scene.toml"},
        Case{"--out a.png --depth a.tif --linear ./a.tif", "named twice"},
        Case{"--out a.png --linear nowhere/a.tif", "nowhere/a.tif"},
        Case{"--out a.png --sun-rate fast", "--sun-rate"});
    CAPTURE(options);
    const Folder folder;
    folder.write("p.csv", two_level_poses);
    const Outcome outcome = render_in(folder, level_moon, options);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(complaint));
    CHECK(folder.files() == 2);
    CHECK(read_bytes(folder.path("scene.toml")) == level_moon);
}

TEST_CASE("a data set gains linear light when asked, and keeps it just while it is right", "[app]") {
    const Folder folder;
    folder.write("p.csv", two_level_poses);
    const auto run = [&](const std::string& more) {
        REQUIRE(render_in(folder, level_moon, "--poses p.csv --out-dir d" + more).status == 0);
    };
    const std::string linear = folder.path("d/000001_linear.tif");
    run("");
    CHECK_FALSE(std::filesystem::exists(linear));
    run(" --with linear");
    CHECK(read_light(linear) == light_of(level_moon, "--eye 0,0,5 --look 0,0,0 --time 2"));
    const std::string bytes = read_bytes(linear);
    folder.write("d/000001_linear.tif", "cut short");
    run(" --with linear");
    run("");
    CHECK(read_bytes(linear) == bytes);
    run(" --sun 10,50");
    CHECK_FALSE(std::filesystem::exists(linear));
}

TEST_CASE("one frame, a sequence and its shard agree on where the sun has got to", "[app]") {
    const Folder folder;
    folder.write("p.csv", two_level_poses);
    // On the equator, it rises by 15 degrees an hour.
    const std::string sun = "--sun 90,10 --sun-rate 3600 ";
    const auto run = [&](const std::string& options) {
        REQUIRE(render_in(folder, meadow_with_tree, options).status == 0);
    };
    run(sun + "--poses p.csv --out-dir whole");
    run(sun + "--poses p.csv --out-dir part --shard 2/2");
    run(sun + "--eye 0,0,5 --look 0,0,0 --time 2 --out clock.png");
    run("--sun 90,40 --eye 0,0,5 --look 0,0,0 --time 2 --out still.png");
    const nlohmann::json camera = nlohmann::json::parse(read_bytes(folder.path("whole/000001_camera.json")));
    CHECK_THAT(camera["sun_elevation_deg"].get<double>(), WithinAbs(40.0, 1e-9));
    CHECK(camera["sun_clock_s"] == 7200.0);
    const Image<Rgba8> picture = read_png(folder.path("clock.png"));
    CHECK(share_changed(read_png(folder.path("whole/000001_color.png")), picture) == 0.0);
    CHECK(share_changed(read_png(folder.path("part/000001_color.png")), picture) == 0.0);
    CHECK(share_changed(read_png(folder.path("still.png")), picture, 2) < 0.001);
    CHECK(share_changed(read_png(folder.path("whole/000000_color.png")), picture, 8) > 0.2);
}

TEST_CASE("stars that are drawn rise with the clock", "[app]") {
    const Folder folder;
    // On the equator, 30 degrees of the Moon's turn lift what is in the east by as much.
    const std::string scene = fmt::format(
        "{}[sun]\nazimuth_deg = 270\nelevation_deg = -5\nrate = {}\n[earth]\nelevation_deg = -90\n",
        level_moon, 27.321662 * 86'400.0 / 12.0);
    const auto seen = [&](double time_s, double pitch_deg) {
        REQUIRE(render_in(folder, scene,
                          fmt::format("--out a.png --set star_field=off --eye 0,0,5 --time {} --look 90,{},0",
                                      time_s, pitch_deg))
                    .status == 0);
        return read_png(folder.path("a.png"));
    };
    const Image<Rgba8> first = seen(0.0, 30.0);
    CHECK(share_changed(seen(1.0, 30.0), first, 4) > 0.0);
    CHECK(share_changed(seen(1.0, 60.0), first, 4) == 0.0);
}

}  // namespace
}  // namespace eyepoint::test
