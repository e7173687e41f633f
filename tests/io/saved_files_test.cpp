#include "core/embedded.h"
#include "io/helicopter_file.h"
#include "io/preferences_file.h"
#include "io/recording_file.h"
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
        folder.write("eyepoint/settings.toml",
                     fmt::format("format = 1\n[features]\nhaze = 'no {}'\n", number));
        CHECK_THAT(load_preferences(path).complaint,
                   Contains("settings.toml:3") && EndsWith(fmt::format(".broken-{}", number)));
        save_preferences({}, path);
    }
    CHECK_THAT(read_bytes(path + ".broken-1"), Contains("no 1"));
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

TEST_CASE("a damaged recording is refused by line", "[io]") {
    CHECK_THROWS_WITH(parse_recording(recording_text(2) + "1,2\n", "r"),
                      Contains("r:9: expected 23 numbers"));
    CHECK_THROWS_WITH(parse_recording("eyepoint recording 2\n", "r"), Contains("format"));
    CHECK_THROWS_WITH(parse_recording("time_s,east_m\n", "r"), Contains("not an Eyepoint recording"));
}

}  // namespace
}  // namespace eyepoint::test
