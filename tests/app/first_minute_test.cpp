// From the command to the first flight: what a newcomer meets in the window.
#include <sys/stat.h>

#include <fstream>

#include "tests/app/desk.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

constexpr std::string_view parked_scene = "format = 1\n[vehicle]\nkind = 'helicopter'\n";

bool shows_progress_bar(const Desk& desk) {
    constexpr Rgba8 steps_to_come{74, 81, 93, 255};
    const Image<Rgba8> shown = desk.display();
    return std::ranges::count(shown.values(), steps_to_come) > 500;
}

TEST_CASE("left alone, the helicopter stays parked under every assist", "[window]") {
    const std::string setting =
        GENERATE("stability_assist=off", "assist_mode=rate", "assist_mode=attitude", "assist_mode=position");
    CAPTURE(setting);
    Desk desk{"forest", {"--set", setting}, {}, {.size = "320x200"}};
    wait_until("4 s have passed", [&] { return desk.latest("time_s") > 4.0; });
    desk.quit();
    const Columns log = desk.log();
    CHECK(std::ranges::max(log.at("collective_deg")) == 4.0);
    CHECK(std::ranges::max(log.at("radar_height_m")) == 0.0);
    CHECK(std::hypot(log.at("east_m").back(), log.at("north_m").back()) < 0.1);
}

// The scene is a pipe, so loading lasts just as long as the test wants.
TEST_CASE("the window shows progress while it loads, and can be closed then", "[window]") {
    const Folder folder;
    const std::string scene = folder.path("slow.toml");
    REQUIRE(mkfifo(scene.c_str(), 0600) == 0);
    Desk desk{Monitor{}};
    desk.start(scene);
    wait_until("the title says so",
               [&] { return !desk.xdotool("search --name is.loading.slow.toml").empty(); });
    wait_until("there is a bar", [&] { return shows_progress_bar(desk); });
    CHECK_FALSE(desk.xdotool("search --class ^eyepoint$").empty());

    SECTION("Esc quits") { CHECK(desk.leave_by("Escape").status == 0); }
    SECTION("a key tapped meanwhile acts in the first frame") {
        desk.xdotool("key F12");
        const Image<Rgba8> at_tap = desk.display();
        wait_until("the bar has moved on", [&] { return share_changed(desk.display(), at_tap) > 0.0; });
        std::ofstream{scene} << parked_scene;
        CHECK(desk.next_screenshot().size() == ivec2{640, 400});
        desk.quit();
    }
    SECTION("a key held meanwhile counts") {
        desk.xdotool("keydown space");
        std::ofstream{scene} << parked_scene;
        desk.wait_for_scene(scene);
        wait_until("it has taken off", [&] { return desk.latest("radar_height_m") > 1.0; });
        desk.quit();
    }
}

TEST_CASE("a key that is down before the window opens is held until it is let go", "[window]") {
    const Folder folder;
    const std::string scene = folder.write("parked.toml", parked_scene);
    Desk desk{Monitor{}};
    desk.xdotool("keydown space");
    desk.start(scene);
    desk.wait_for_scene(scene);
    wait_until("it is climbing", [&] { return desk.latest("radar_height_m") > 3.0; });
    desk.xdotool("keyup space");
    wait_until("it hovers", [&] { return std::abs(desk.latest("climb_m_s")) < 0.2; });
    desk.quit();
}

TEST_CASE("in the window, on both drawing paths, it flies over Rainier and drives at Shoemaker",
          "[real_terrain]") {
    const bool flying = GENERATE(true, false);
    const std::string renderer = GENERATE("", "GPU");
    CAPTURE(flying, renderer);
    const std::optional<std::string> file =
        real_data(flying ? "earth/mt_rainier_90m.tif" : "moon/Shoemaker_final_adj_5mpp_surf_1k.tif");
    if (!file) return skip("the real elevation files are not here");
    Desk desk{Monitor{}};
    desk.start(*file, {}, {"LIBGL_ALWAYS_SOFTWARE=1", "force_gl_renderer=" + renderer});
    desk.wait_for_scene(*file);
    const Image<Rgba8> before = desk.screenshot();
    if (flying) desk.hold_until("space", "radar_height_m", [](double height_m) { return height_m > 8.0; });
    desk.hold_until("w", "north_m", [&](double north_m) { return north_m > (flying ? 10.0 : 3.0); });
    CHECK(share_changed(desk.screenshot(), before, 8) > 0.05);
    if (flying) CHECK(desk.latest("rotor_rpm") > 350.0);  // a wreck's is 0
    desk.quit();
}

}  // namespace
}  // namespace eyepoint::test
