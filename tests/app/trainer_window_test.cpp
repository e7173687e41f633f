#include "io/runs/recording_file.h"
#include "io/vehicle/logbook.h"
#include "tests/app/desk.h"

namespace eyepoint::test {
namespace {

const std::string open_field = "format = 1\n[features]\nquality = 'low'\n[vehicle]\n";

std::ptrdiff_t pixels_of(const Desk& desk, Rgba8 colour) {
    const Image<Rgba8> shown = desk.display();
    return std::ranges::count(shown.values(), colour);
}

void press(Desk& desk, const std::string& keys) {
    desk.xdotool("key " + keys);
    desk.screenshot();
}

TEST_CASE("the start screen leads through a lesson to its debrief, its replay, and a saved recording",
          "[window]") {
    constexpr ivec2 watch_first_lesson{283, 141};
    constexpr ivec2 replay_button{60, 28};
    constexpr ivec2 save_button{400, 235};
    constexpr Rgba8 desired_band{24, 58, 36, 255};
    Desk desk{Monitor{}};
    desk.launch({"--set", "quality=low"});
    desk.wait_for_scene("forest");
    desk.click(watch_first_lesson);
    wait_until("the debrief plots the limits", [&] { return pixels_of(desk, desired_band) > 2000; });
    const Image<Rgba8> hovering = desk.screenshot();

    desk.click(replay_button);
    wait_until("the debrief has closed", [&] { return pixels_of(desk, desired_band) < 100; });
    press(desk, "p");
    CHECK(share_changed(desk.screenshot(), hovering, 8) > 0.1);
    desk.click(save_button);
    wait_until("it says so", [&] { return desk.messages().find("eyepoint-001.rec") != std::string::npos; });
    for (const char* key : {"Escape", "Escape"}) press(desk, key);
    CHECK(desk.leave_by("q").status == 0);
    const Recording saved = read_recording(desk.folder().path("eyepoint-001.rec"));
    REQUIRE(saved.tasks.size() == 1);
    CHECK(saved.tasks.begin()->second == "lift-off");
    const Logbook logbook{desk.folder().path("eyepoint")};
    CHECK(logbook.recent().size() == 1);
    CHECK(logbook.best("forest", "lift-off", Assist::position) == nullptr);  // it was the autopilot's
}

TEST_CASE("a score that is flown by hand is kept, and a broken file of scores is set aside", "[window]") {
    const Folder folder;
    const std::string scene = folder.write(
        "field.toml",
        open_field + "[[task]]\nname = 'down'\nkind = 'landing'\nheight_m = 2\npoints_m = [[0, 1]]\n");
    std::filesystem::create_directory(folder.path("eyepoint"));
    folder.write("eyepoint/scores.toml", "[[best");
    Desk desk{scene, {"--task", "down"}, folder.path()};
    CHECK(read_bytes(folder.path("eyepoint/scores.toml.broken-1")) == "[[best");
    desk.xdotool("keydown Shift_L");
    wait_until("the score is saved",
               [&] { return std::filesystem::exists(folder.path("eyepoint/scores.toml")); });
    desk.xdotool("keyup Shift_L");
    desk.quit();
    const Logbook logbook{folder.path("eyepoint")};
    const BestScore* best = logbook.best(scene, "down", Assist::position);
    REQUIRE(best != nullptr);
    CHECK(best->points > 50.0);
}

TEST_CASE("a rewind takes the controls from an earlier moment, and the log's time runs on", "[window]") {
    const Folder folder;
    Desk desk{folder.write("field.toml", open_field)};
    desk.hold_until("space", "radar_height_m", [](double height_m) { return height_m > 8.0; });
    for (const char* key : {"z", "p", "r", "Return"}) press(desk, key);
    wait_until("it is on the ground again", [&] { return desk.latest("radar_height_m") == 0.0; });
    desk.quit();
    const std::vector<double> times_s = desk.log().at("time_s");
    CHECK(std::ranges::adjacent_find(times_s, std::greater_equal{}) == times_s.end());
}

TEST_CASE("a dropped file opens; one that cannot be read is named, and the flight goes on", "[window]") {
    const Folder folder;
    Desk desk{folder.write("field.toml", open_field)};
    desk.hold_until("space", "radar_height_m", [](double height_m) { return height_m > 2.0; });
    desk.drop(folder.write("bad one.toml", "format = 1\n[wrld]\n"));
    wait_until("it is refused", [&] { return desk.messages().find("bad one.toml:2") != std::string::npos; });
    const double refused_s = desk.latest("time_s");
    wait_until("time passes", [&] { return desk.latest("time_s") > refused_s + 0.5; });
    CHECK(desk.latest("radar_height_m") > 2.0);

    const std::string good = folder.write("good.toml", "format = 1\n[world]\nbody = 'moon'\n");
    desk.drop(good);
    desk.wait_for_scene(good);
    desk.quit();
    CHECK(Logbook{desk.folder().path("eyepoint")}.recent() == Words{good, folder.path("field.toml")});
}

TEST_CASE(
    "a click on the map moves there, the wheel zooms, F11 fills the screen, and Esc closes a page first",
    "[window]") {
    const Folder folder;
    Desk desk{folder.write("field.toml", open_field), {}, {}, {"800x500", 96, {"--size", "640x400"}}};
    press(desk, "m");
    desk.click({400, 180});
    wait_until("it is east of the start", [&] { return desk.latest("east_m") > 500.0; });
    CHECK(desk.latest("radar_height_m") > 5.0);

    desk.xdotool("mousemove 400 290");
    press(desk, "p");
    const Image<Rgba8> before = desk.screenshot();
    desk.xdotool("click 4 click 4");
    wait_until("the view has come nearer",
               [&] { return share_changed(desk.screenshot(), before, 8) > 0.02; });
    press(desk, "F11");
    wait_until("it fills the screen", [&] { return desk.screenshot().size() == ivec2{800, 500}; });
    press(desk, "F11");
    wait_until("it is as it was", [&] { return desk.screenshot().size() == ivec2{640, 400}; });

    for (const char* key : {"k", "Escape", "q", "Escape"}) press(desk, key);  // Q quits only from the menu
    CHECK(desk.leave_by("q").status == 0);
}

TEST_CASE("a key that the settings bind takes the place of the usual one, and G keeps a speed", "[window]") {
    const Folder folder;
    std::filesystem::create_directory(folder.path("eyepoint"));
    folder.write("eyepoint/settings.toml", "format = 1\n[[key]]\naction = 'up'\nkeys = 'y Nonesuch'\n");
    Desk desk{folder.write("field.toml", open_field), {}, folder.path()};
    CHECK_THAT(desk.messages(), Contains("no key named \"Nonesuch\""));
    desk.hold_until("y", "radar_height_m", [](double height_m) { return height_m > 4.0; });
    desk.xdotool("keydown w");
    wait_until("it is under way", [&] { return desk.latest("airspeed_m_s") > 4.0; });
    press(desk, "g");
    desk.xdotool("keyup w");
    const double let_go_s = desk.latest("time_s");
    wait_until("it would have stopped", [&] { return desk.latest("time_s") > let_go_s + 4.0; });
    CHECK(desk.latest("airspeed_m_s") > 3.0);
    desk.quit();
}

// OpenAL Soft can play into a file, in place of a device.
TEST_CASE("the window is heard through OpenAL until it is muted, and with no device it says nothing",
          "[window]") {
    const Folder folder;
    const std::string scene = folder.write("field.toml", open_field);
    Desk desk{Monitor{"320x200"}};
    SECTION("a device") {
        const std::string played = folder.path("played.wav");
        const std::string config = folder.write(
            "alsoft.conf", "sample-type = int16\ndither = false\n[wave]\nfile = " + played + "\n");
        desk.start(scene, {}, {"ALSOFT_DRIVERS=wave", "ALSOFT_CONF=" + config});
        desk.wait_for_scene(scene);
        const auto loudest_of_late = [&] {
            constexpr std::size_t late_bytes = 20'000;
            const std::string bytes = std::filesystem::exists(played) ? read_bytes(played) : "";
            int loudest = bytes.size() < 2 * late_bytes ? -1 : 0;
            for (std::size_t i = (bytes.size() - late_bytes) | 1U; loudest >= 0 && i < bytes.size(); i += 2)
                loudest = std::max(loudest, std::abs(int{static_cast<std::int8_t>(bytes[i])}));
            return loudest;  // in 128ths of the full scale
        };
        wait_until("the rotor is heard", [&] { return loudest_of_late() > 5; });
        desk.xdotool("mousemove 200 100 key u");
        wait_until("it is silent", [&] { return loudest_of_late() <= 1; });
    }
    SECTION("none") {
        desk.start(scene, {}, {"ALSOFT_DRIVERS=wave"});  // it has been given no file, so it cannot open
        desk.wait_for_scene(scene);
        desk.xdotool("mousemove 200 100");
        wait_until("time passes", [&] { return desk.latest("time_s") > 1.0; });
        CHECK(desk.messages().empty());
    }
    desk.quit();
}

}  // namespace
}  // namespace eyepoint::test
