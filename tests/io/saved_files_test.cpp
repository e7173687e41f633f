#include "core/embedded.h"
#include "io/runs/recording_file.h"
#include "io/text/input_record.h"
#include "io/vehicle/helicopter_file.h"
#include "io/vehicle/preferences_file.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

TEST_CASE("the helicopter's file in assets holds the built-in figures", "[io]") {
    CHECK(read_helicopter_file(Folder{}.write(
              "h.toml", embedded_text("assets/vehicles/helicopter.toml").value())) == HelicopterSpec{});
}

TEST_CASE("an impossible helicopter or task is refused by key", "[io]") {
    using Case = std::pair<std::string, std::string>;
    SECTION("helicopter") {
        const auto [text, message] =
            GENERATE(Case{"blades = 0", "blades"},
                     Case{"[main_rotor]\nrpm = 900", "rpm in [main_rotor] gives a tip speed of 517"},
                     Case{"product_inertia_kg_m2 = 5000", "too large"},
                     Case{"mass_kg = 4000\n[main_rotor]\nsolidity = 0.02", "cannot be held in a hover"});
        CHECK_THROWS_WITH(read_helicopter_file(Folder{}.write("h.toml", "format = 1\n" + text)),
                          Contains("h.toml:") && Contains(message));
    }
    SECTION("task") {
        const auto [text, message] =
            GENERATE(Case{"kind = 'traverse'", "rover only"}, Case{"kind = 'hover'", "one point"},
                     Case{"kind = 'hover'\npoints_m = [[0, 0]]", "a metre or more"});
        CHECK_THROWS_WITH(scene_of("[vehicle]\n[[task]]\nname = 'a'\n" + text), Contains(message));
    }
}

TEST_CASE("settings and bindings come back as they were saved, and a broken file is kept aside", "[io]") {
    const Folder folder;
    const std::string path = folder.path("eyepoint/settings.toml");
    Preferences preferences{
        {{feature_row("haze"), 0}, {feature_row("quality"), 2}, {feature_row("target_fps"), 45}}};
    preferences.bindings.axes[3] = {"\"Odd\" \\ pedals (2)", 5, true, 0.1, 0.25};
    preferences.bindings.buttons[1] = {"stick", 11};
    save_preferences(preferences, path);
    CHECK(load_preferences(path).preferences == preferences);
    CHECK(load_preferences(folder.write("emptied.toml", "\n")).complaint.empty());

    for (const char* number : {"1", "2"}) {
        folder.write("eyepoint/settings.toml", fmt::format("format = 1\n[features]\nhaze = no {}\n", number));
        CHECK_THAT(load_preferences(path).complaint,
                   Contains("settings.toml:3") && EndsWith(fmt::format(".broken-{}", number)));
        save_preferences({}, path);
    }
    CHECK_THAT(read_bytes(path + ".broken-1"), Contains("no 1"));
}

TEST_CASE("a setting that is not understood costs only itself, and is saved again", "[io]") {
    const Folder folder;
    const std::string path = folder.write("settings.toml", R"(format = 1
volume = 3
[features]
newer_feature = true
quality = "finest"
haze = false
[[axis]]
control = "collective"
device = "Stick"
index = 2
trim = 0.25
[[axis]]
control = "winch"
device = "Stick"
index = 3
)");
    for (int time = 0; time < 2; ++time) {
        const LoadedPreferences loaded = load_preferences(path);
        CHECK_THAT(loaded.complaint, Contains("unknown key \"volume\"") && Contains("4 more"));
        CHECK(loaded.preferences.features == std::map<std::size_t, int>{{feature_row("haze"), 0}});
        CHECK(loaded.preferences.bindings.axes[0] == Binding{"Stick", 2});
        save_preferences(loaded.preferences, path);
        CHECK_THAT(read_bytes(path),
                   Contains("newer_feature") && Contains("finest") && Contains("trim") && Contains("winch"));
    }
    CHECK_FALSE(load_preferences(folder.write("settings.toml", "format = 2\n")).may_save);
    CHECK(folder.files() == 1);
}

TEST_CASE("a scene's identity follows its files' contents, and not its layout or its cameras", "[io]") {
    const Folder folder;
    const std::string craters = "east_m,north_m,diameter_m\n0,100,50\n";
    folder.write("a.csv", craters);
    folder.write("b.csv", "\xef\xbb\xbf" + craters);
    folder.write("r.toml", "format = 1\nmass_kg = 500\n");
    const auto identity = [&](const std::string& text) {
        return load_scene(folder.write("s.toml", "format = 1\n" + text)).identity;
    };
    const std::string text =
        "[world]\nbody = 'moon'\n[[catalogue]]\nfile = 'a.csv'\n[vehicle]\neast_m = 2\nfile = 'r.toml'\n";
    const std::string first = identity(text);
    CHECK(identity("description = 'x'  # edited\ncatalogue = {file = 'b.csv'}\n[Vehicle]\nfile = "
                   "'r.toml'\neast_m = 2.0\nchase_turn_deg = 9\n"
                   "[world]\nbody = 'Moon'\n[[channel]]\nleft_deg = 30\n[route]\nspeed_m_s = "
                   "1\n[features]\nstars = false\n") == first);
    CHECK(identity(text + "north_m = 1\n") != first);
    folder.write("r.toml", "format = 1\nmass_kg = 501\n");
    const std::string second = identity(text);
    folder.write("a.csv", craters + "0,200,50\n");
    CHECK((second != first && identity(text) != second));
}

TEST_CASE("a huge file is only sampled, and what was taken from it counts too", "[io]") {
    const Folder folder;
    const std::string path = folder.write("huge", "");
    std::filesystem::resize_file(path, std::uintmax_t{1} << 36U);  // it takes no room, and a minute to read
    const auto digest = [](const std::string& file, std::string_view taken) {
        const InputRecord record;
        note_input(file);
        note_extract(taken);
        return record.digest().bits();
    };
    CHECK(digest(path, "a") != digest(path, "b"));
    const std::string small = folder.write("small", "x");
    CHECK(digest(small, "a") == digest(small, "b"));
}

// Format 1, written by hand from its description, so that no change to the writer or the physics can alter
// it.
std::string recording_text(int rows) {
    std::string text =
        "eyepoint recording 1\nscene forest\nidentity x\nvehicle helicopter\njoints 5\nreadings power_kw\n";
    for (int row = 0; row < rows; ++row)
        text += fmt::format("{},0,500,1,0,0,0,60,0,0,0,0,90,30,0,270,0,0,0,0,1,10,{}\n", row, 400 + row);
    return text;
}

TEST_CASE("a recording of format 1 plays, between its rows too", "[io]") {
    const World world = inclined_world(Body::earth, {});
    Replay replay{std::make_shared<Recording>(parse_recording(recording_text(3) + "end\n", "r")),
                  make_vehicle(world, {})};
    replay.seek(6);
    CHECK((replay.body().pose.position_m == dvec3{1.5, 0.0, 500.0} && replay.reading("power_kw") == 401.5));
    replay.seek(1000);
    CHECK(replay.body().pose.position_m.x == 2.0);
}

TEST_CASE("a recording cut off anywhere opens up to its last whole second", "[io]") {
    const std::string text = recording_text(150);
    for (std::size_t length = recording_text(1).size(); length < text.size(); length += 13) {
        const std::string_view kept = std::string_view{text}.substr(0, length);
        const Recording recording = parse_recording(kept, "r");
        REQUIRE(
            (recording.cut_off && recording.last_step() == (std::ranges::count(kept, '\n') - 7) / 60 * 240));
    }
}

TEST_CASE("a recording whose readings are not finite still plays", "[io]") {
    std::string text = recording_text(1);
    text.replace(text.rfind("400"), 3, GENERATE("inf", "-nan"));
    CHECK(parse_recording(text + "end\n", "r").values.back() == 0.0);
}

TEST_CASE("a damaged recording is refused by line", "[io]") {
    CHECK_THROWS_WITH(parse_recording(recording_text(2) + "1,2\n", "r"),
                      Contains("r:9: expected 23 numbers"));
    CHECK_THROWS_WITH(parse_recording("eyepoint recording 3\n", "r"), Contains("format"));
    CHECK_THROWS_WITH(parse_recording("time_s,east_m\n", "r"), Contains("not an Eyepoint recording"));
}

TEST_CASE("an albedo map's name is no part of a scene's identity", "[io]") {
    const Folder folder;
    const auto identity = [&](const std::string& name, float albedo) {
        Raster{Image<float>{{8, 8}, albedo}, "+proj=eqc +R=1737400", {-40.0, 40.0}, 10.0}.write_geotiff(
            folder.path(name));
        return load_scene(folder.write("s.toml", "format = 1\n[world]\nbody = 'moon'\n[terrain]\nalbedo = '" +
                                                     name + "'\n"))
            .identity;
    };
    CHECK(identity("a.tif", 0.1f) == identity("b.tif", 0.1f));
    CHECK(identity("a.tif", 0.1f) != identity("a.tif", 0.2f));
}

}  // namespace
}  // namespace eyepoint::test
