#include "io/vehicle/logbook.h"

#include "io/vehicle/preferences_file.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

TEST_CASE("only a better score is kept, for each assist, and two windows lose none of each other's", "[io]") {
    const Folder folder;
    Logbook one{folder.path()};
    Logbook other{folder.path()};
    const std::string odd_name = "a \"task\" 100%\n##";
    CHECK(one.add({"forest", odd_name, Assist::position, 70.0, Grade::adequate}));
    CHECK_FALSE(one.add({"forest", odd_name, Assist::position, 60.0, Grade::adequate}));
    CHECK_FALSE(one.add({"forest", "tree", Assist::position, 49.0, Grade::failed}));
    CHECK(other.add({"forest", odd_name, Assist::off, 55.0, Grade::adequate}));
    CHECK(one.add({"forest", odd_name, Assist::position, 90.0, Grade::desired}));
    const Logbook later{folder.path()};
    CHECK(later.best("forest", odd_name, Assist::position)->points == 90.0);
    CHECK(later.best("forest", odd_name, Assist::off)->points == 55.0);
    CHECK(later.best("forest", "tree", Assist::position) == nullptr);
}

TEST_CASE("format 1 of the scores and the recent files is read", "[io]") {
    const Folder folder;
    folder.write("scores.toml",
                 "format = 1\n[[best]]\nscene = 'moon'\ntask = 'traverse'\nassist = 'rate'\npoints = "
                 "81.5\ngrade = 'desired'\n");
    folder.write("recent.toml", "format = 1\n[[file]]\npath = '/a.tif'\n[[file]]\npath = '/b.toml'\n");
    Logbook logbook{folder.path()};
    CHECK(logbook.complaints().empty());
    CHECK(logbook.best("moon", "traverse", Assist::rate)->points == 81.5);
    logbook.note_opened("/b.toml");
    CHECK(Logbook{folder.path()}.recent() == std::vector<std::string>{"/b.toml", "/a.tif"});
}

TEST_CASE("broken scores are set aside whole, and those of a newer format are left alone", "[io]") {
    const Folder folder;
    const std::string text =
        GENERATE("format = 1\n[[best]]\nscene = 3\n", "\xff\xfe\x01", "best = 1", "format = 2\n");
    folder.write("scores.toml", text);
    Logbook logbook{folder.path()};
    REQUIRE(logbook.complaints().size() == 1);
    CHECK_THAT(logbook.complaints()[0], Contains("scores.toml"));
    CHECK(logbook.add({"forest", "tree", Assist::off, 90.0, Grade::desired}));
    CHECK(read_bytes(folder.path(text == "format = 2\n" ? "scores.toml" : "scores.toml.broken-1")) == text);
}

TEST_CASE("keys and buttons of any action are saved and read again", "[io]") {
    const Folder folder;
    Preferences preferences;
    preferences.bindings.bind_key(Action::look_left, "Q");
    preferences.bindings.button_for(Action::trim_left) = {"Stick", 15};
    preferences.bindings.button_for(Action::pause) = {"Stick", 1};
    save_preferences(preferences, folder.path("settings.toml"));
    const LoadedPreferences loaded = load_preferences(folder.path("settings.toml"));
    CHECK(loaded.complaint.empty());
    CHECK(loaded.preferences == preferences);
    CHECK(loaded.preferences.bindings.keys_for(Action::slide_left).empty());
}

}  // namespace
}  // namespace eyepoint::test
