#include "core/embedded.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

TEST_CASE("a scene holds only what it lists", "[io]") {
    const Scene scene = scene_of(
        "[World]\r\nBody = 'Moon'\r\n[terrain]\nheight_m = 7\n[[crater]]\neast_m = 0\nnorth_m = "
        "100\nradius_m = 40\ndepth_m = 12\n"
        "[features]\nedge_fade = false\nquality = 'low'\n");
    CHECK(scene.world->body() == Body::moon);
    CHECK(scene.world->terrain().height_m({3.0, 4.0}) == 7.0);
    CHECK(scene.world->terrain().height_m({0.0, 100.0}) == -5.0);
    CHECK(scene.world->census(Place{0.0}).objects == 0);
    CHECK_FALSE(scene.vehicle);
    CHECK_FALSE(scene.settings.on("edge_fade"));
    CHECK(scene.settings.quality() == Quality::low);
}

TEST_CASE("a bad scene's message gives the file, line, key and cause", "[io]") {
    using Case = std::pair<std::string, std::string>;
    const std::string crater = "[[crater]]\neast_m = 0\nnorth_m = 0\ndepth_m = 1\n";
    const auto [text, message] = GENERATE_REF(
        Case{"[sun]\nazimuth = 3\n",
             "scene.toml:3: unknown key \"azimuth\" in [sun]; did you mean \"azimuth_deg\"?"},
        Case{"[sun]\nelevation_deg = nan\n",
             "scene.toml:3: elevation_deg in [sun] must be a number from -90 to 90, found nan"},
        Case{"[sun]\nelevation_deg = '10'\n", "found \"10\", which is in quotes"},
        Case{"[sun]\nelevation_deg =\u00a01\n", "it holds a no-break space"},
        Case{"[sun]\nelevation_deg = \u22121\n", "it holds a typeset minus"},
        Case{"[world]\nbody = \u201cmoon\u201d\n", "it holds a curly quote"},
        Case{"[sun]\nelevation_deg = 1,5\n", "scene.toml:3: unexpected comma"},
        Case{"[sun]\nelevation_deg =", "scene.toml:3: "},
        Case{crater, "scene.toml:2: radius_m in [[crater]] is missing"},
        Case{crater + "radius_m = 0\n", "scene.toml:6: radius_m in [[crater]] must be a number from 0.001"},
        Case{crater + "radius_m = 5\nrim_radius_m = 4\nrim_height_m = 1\n", "must be more than radius_m"},
        Case{"[tree]\n", "written [[tree]]"}, Case{"[[quadric]]\ncenter_m = [0, 0]\n", "list of 3 numbers"},
        Case{"[[quadric]]\ncenter_m = [0, 0, 0]\nradii_m = [1, 1, 1]\nplanes = [[0, 0, 1, -2]]\n",
             "cuts the whole ellipsoid away"},
        Case{"[world]\nbody = 'mon'\n", "did you mean \"moon\""},
        Case{"[features]\nhase = true\n", "scene.toml:3: unknown feature"},
        Case{"[terrain]\nkind = 'dem'\nfile = 'gone.tif'\n", "gone.tif: there is no such file"},
        Case{"[world]\nbody = 'moon'\n[vehicle]\nkind = 'helicopter'\n", "no air"},
        Case{"[rocks]\nper_m2 = 0.1\nexponent = 4\n", "too many"});
    CHECK_THROWS_WITH(scene_of(text), Contains(message));
}

TEST_CASE("a scene must give a format that this version reads", "[io]") {
    CHECK_THROWS_WITH(load_scene(Folder{}.write("a.toml", "")), Contains("format = 1"));
    CHECK_THROWS_WITH(load_scene(Folder{}.write("a.toml", "format = 2\n[rivers]\n")),
                      Contains("a.toml:1: format 2 needs a newer Eyepoint"));
}

TEST_CASE("absurd nesting is refused", "[io]") {
    std::string key = "a";
    for (int depth = 0; depth < 100'000; ++depth) key += ".a";
    CHECK_THROWS_WITH(scene_of(key + " = 1\n"), Contains("nested"));
    CHECK_THROWS_WITH(scene_of("a = " + std::string(100'000, '[')), Contains("nested"));
}

TEST_CASE("a scene that is cut off or garbled anywhere loads or is refused as bad input", "[io]") {
    const std::string whole{*embedded_text(GENERATE("assets/scenes/forest.toml", "assets/scenes/moon.toml"))};
    const Folder folder;
    Random random{Seed{1}};
    int refused = 0;
    for (std::size_t at = 0; at < whole.size(); ++at) {
        std::string garbled = whole;
        garbled[at] = static_cast<char>(random.below(256));
        for (const std::string& text : {whole.substr(0, at), garbled}) {
            try {
                const Scene scene = load_scene(folder.write("a.toml", text));
                REQUIRE(std::isfinite(scene.world->terrain().height_m({5.0, 5.0})));
            } catch (const InputError&) {
                ++refused;
            }
        }
    }
    CHECK(refused > 500);
}

}  // namespace
}  // namespace eyepoint::test
