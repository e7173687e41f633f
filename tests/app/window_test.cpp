#include <fmt/format.h>

#include "core/text.h"
#include "io/runs/recording_file.h"
#include "io/scene/scene_file.h"
#include "tests/app/desk.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

// The tests click only above the second row of the feature table, so that adding rows moves nothing.
constexpr ivec2 techniques_tab{230, 68};
constexpr ivec2 cell_texture_switch{25, 172};

TEST_CASE("keys take the helicopter off, forward, round and down again", "[window]") {
    Desk desk{"forest"};
    const double ground_m = desk.latest("up_m");
    const double heading_deg = desk.latest("heading_deg");
    desk.hold_until("space", "up_m", [&](double up_m) { return up_m > ground_m + 4.0; });
    desk.hold_until("w", "north_m", [](double north_m) { return north_m > 4.0; });
    desk.hold_until("d", "heading_deg",
                    [&](double now_deg) { return wrap_signed_deg(now_deg - heading_deg) > 25.0; });
    desk.hold_until("Shift_L", "collective_deg", [](double collective_deg) { return collective_deg == 4.0; });
    wait_until("it is at rest", [&] { return desk.latest("speed_m_s") < 0.05; });
    CHECK(desk.latest("rotor_rpm") == Approx(385.0).epsilon(0.01));  // governed
    desk.quit();
}

TEST_CASE("keys drive, steer and reset the rover", "[window]") {
    Desk desk{"moon"};
    const double heading_deg = desk.latest("heading_deg");
    desk.hold_until("Up", "north_m", [](double north_m) { return north_m > 1.5; });
    desk.xdotool("keydown w");
    desk.hold_until("a", "heading_deg",
                    [&](double now_deg) { return wrap_signed_deg(now_deg - heading_deg) < -30.0; });
    desk.xdotool("keyup w");
    CHECK(desk.latest("energy_wh") > 0.0);
    desk.hold_until("r", "north_m", [](double north_m) { return std::abs(north_m) < 0.2; });
    desk.quit();
}

TEST_CASE("the panel switches features, the sun, the view and the scene", "[window]") {
    constexpr ivec2 scene_list{220, 144};
    constexpr ivec2 high_on_sun_elevation{220, 192};
    constexpr ivec2 fly_tab{80, 68};
    const std::vector<BuiltInScene> scenes = built_in_scenes();
    const ivec2 forest_in_list{
        220, 172 + 18 * (std::ranges::find(scenes, "forest", &BuiltInScene::name) - scenes.begin())};
    Desk desk{"moon"};
    desk.xdotool("key p");
    desk.screenshot();
    const Image<Rgba8> paused = desk.screenshot();
    REQUIRE(share_changed(desk.screenshot(), paused) == 0.0);

    for (const ivec2 at_px : {techniques_tab, cell_texture_switch}) desk.click(at_px);
    desk.wait_for_change(paused, 0.1, 4);
    desk.click(cell_texture_switch);
    desk.wait_for_return_to(paused);

    for (const ivec2 at_px : {fly_tab, high_on_sun_elevation}) desk.click(at_px);
    desk.wait_for_change(paused, 0.2, 8);
    const Image<Rgba8> chase = desk.screenshot();
    desk.xdotool("key v");
    CHECK(share_changed(desk.screenshot(), chase, 8) > 0.2);

    for (const ivec2 at_px : {scene_list, forest_in_list}) desk.click(at_px);
    desk.wait_for_scene("forest");
    desk.quit();
}

TEST_CASE("the panel, its tooltips and the mouse scale with the display, as far as the window has room",
          "[window]") {
    using Case = std::pair<Monitor, double>;
    const Case each = GENERATE(Case{{"1280x800", 192}, 2.0}, Case{{"640x400", 192}, 1.0},
                               Case{{"1600x900", 120, {}}, 1.25});
    const double px_per_pt = each.second;
    CAPTURE(px_per_pt);
    const Folder folder;
    Desk desk{folder.write("bare.toml", "format = 1\n[world]\nbody = 'moon'\n[vehicle]\n"),
              {"--set", "quality=low"},
              {},
              each.first};
    const auto shows = [&](dvec2 at_pt, Rgba8 colour) {
        const ivec2 at_px{at_pt * px_per_pt};
        return desk.display()(at_px.x, at_px.y) == colour;
    };
    constexpr Rgba8 on{58, 150, 168, 255};
    constexpr Rgba8 off{74, 81, 93, 255};
    const auto tooltip_shows = [&] { return shows({326.0, 180.0}, {30, 35, 43, 255}); };  // its margin

    desk.click(dvec2{techniques_tab} * px_per_pt);
    desk.xdotool("mousemove 400 20");
    wait_until("the switch is drawn at that scale", [&] { return shows(cell_texture_switch, on); });
    wait_until("no tooltip shows", [&] { return !tooltip_shows(); });
    CHECK_THAT(desk.xdotool("search --name ^Eyepoint: getwindowgeometry"), Contains(each.first.size));
    const ivec2 switch_px{dvec2{cell_texture_switch} * px_per_pt};
    desk.xdotool(fmt::format("mousemove {} {}", switch_px.x, switch_px.y));
    wait_until("its tooltip is beside the panel", tooltip_shows);
    desk.xdotool("mousedown 1");
    wait_until("the press has put the tooltip away", [&] { return !tooltip_shows(); });
    desk.xdotool("mouseup 1");
    wait_until("the switch is off", [&] {
        return shows(dvec2{cell_texture_switch} + dvec2{14.0, 0.0}, off);
    });
    desk.quit();
}

TEST_CASE("the inspector adds a live object and removes it", "[window]") {
    constexpr ivec2 add_list{400, 408};
    constexpr ivec2 first_in_list{400, 274};
    constexpr ivec2 first_object{400, 429};
    constexpr ivec2 remove_button{380, 450};
    Desk desk{"moon", {"--set", "object_processors=2"}, {}, {"640x480"}};
    desk.xdotool("key p key i");
    desk.screenshot();
    const Image<Rgba8> before = desk.screenshot();
    for (const ivec2 at_px : {add_list, first_in_list}) desk.click(at_px);
    desk.wait_for_change(before, 0.005, 8);
    for (const ivec2 at_px : {first_object, remove_button}) desk.click(at_px);
    desk.wait_for_return_to(before);
    desk.quit();
}

TEST_CASE("each channel can have a window of its own, which takes keys too", "[window]") {
    Desk desk{"moon", {"--channels", "3", "--windows"}};
    CHECK(split(desk.xdotool("search --name ^Eyepoint.channel"), '\n').size() ==
          3);  // two, and the last line's end
    desk.xdotool("mousemove 600 200");
    CHECK(desk.screenshot().size() == ivec2{3 * 213, 400});
    desk.quit();
}

TEST_CASE("the machines' page marks the picked pixel in both pictures", "[window]") {
    Desk desk{"moon"};
    const auto marked_at = [&](ivec2 at_px) {
        return desk.display()(at_px.x, at_px.y - 3) == Rgba8{255, 60, 60, 255};
    };
    constexpr ivec2 in_first{360, 130};
    constexpr ivec2 in_second = in_first + ivec2{146, 0};
    desk.xdotool("key c");
    desk.screenshot();
    CHECK_FALSE(marked_at(in_first));
    desk.click(in_first);
    wait_until("there are two marks", [&] { return marked_at(in_first) && marked_at(in_second); });
    desk.xdotool("key c");
    wait_until("the page has closed", [&] { return !marked_at(in_first); });
    desk.quit();
}

TEST_CASE("a pattern's slider changes the picture, and a button puts it back", "[window]") {
    constexpr ivec2 high_on_threshold{585, 266};
    constexpr ivec2 put_back_button{550, 70};
    Desk desk{"forest"};
    desk.xdotool("key p key t");
    desk.screenshot();
    const Image<Rgba8> before = desk.screenshot();
    desk.click(high_on_threshold);
    desk.wait_for_change(before, 0.005, 8);
    desk.click(put_back_button);
    desk.wait_for_return_to(before);
    desk.quit();
}

TEST_CASE("the driver's window is narrower than the cockpit's view, and L lights the ground", "[window]") {
    Desk desk{"moon"};
    desk.xdotool("key p key 1");
    desk.screenshot();
    const Image<Rgba8> cockpit = desk.screenshot();
    desk.xdotool("key 4");
    desk.screenshot();
    const Image<Rgba8> window = desk.screenshot();
    CHECK(share_changed(window, cockpit, 8) > 0.2);
    desk.xdotool("key l");
    CHECK(share_changed(desk.screenshot(), window, 8) > 0.1);
    desk.quit();
}

TEST_CASE("the view flies along a file of poses", "[window]") {
    const Folder folder;
    Desk desk{"moon",
              {"--poses",
               folder.write("p.csv", "time_s,east_m,north_m,up_m,pitch_deg\n0,0,0,300,-60\n2,0,0,300,60\n"),
               "--set", "stars=off"}};
    wait_until("there is only sky", [&] {
        return share_changed(desk.screenshot(), Image<Rgba8>{{640, 400}, Rgba8{0, 0, 0, 255}}, 8) < 0.01;
    });
    desk.quit();
}

TEST_CASE("a task is chosen in the panel and recorded, and its replay can be scrubbed", "[window]") {
    constexpr ivec2 watch_first_task{590, 46};
    constexpr ivec2 start_of_bar{396, 258};
    const Folder folder;
    {
        Desk desk{"moon", {"--record", folder.path("r")}};
        desk.xdotool("key k");
        desk.click(watch_first_task);
        wait_until("the autopilot has driven off", [&] { return desk.latest("north_m") > 3.0; });
        desk.quit();
    }
    Desk desk{"moon", {"--replay", folder.path("r")}};
    wait_until("the replay has too", [&] { return desk.latest("north_m") > 2.5; });
    desk.xdotool("key p");
    const Image<Rgba8> late = desk.screenshot();
    desk.click(start_of_bar);
    desk.wait_for_change(late, 0.1, 8);
    desk.quit();
}

TEST_CASE("the panel's choices are saved, and the mouse steers", "[window]") {
    constexpr ivec2 mouse_as_stick{352, 46};
    const Folder settings;
    Image<Rgba8> bare;
    {
        Desk desk{"moon", {}, settings.path()};
        desk.xdotool("key p key j");
        desk.screenshot();
        const Image<Rgba8> textured = desk.screenshot();
        for (const ivec2 at_px : {mouse_as_stick, techniques_tab, cell_texture_switch}) desk.click(at_px);
        desk.wait_for_change(textured, 0.1, 4);
        bare = desk.screenshot();
        desk.quit();
    }
    Desk desk{"moon", {}, settings.path()};
    CHECK(share_changed(desk.screenshot(), bare, 12) < 0.05);
    const double heading_deg = desk.latest("heading_deg");
    desk.xdotool("mousemove 600 300");
    desk.hold_until("w", "heading_deg",
                    [&](double now_deg) { return wrap_signed_deg(now_deg - heading_deg) > 40.0; });
    desk.quit();
}

TEST_CASE("N changes seats, and the keys then move that vehicle alone", "[window]") {
    const Folder folder;
    const std::string scene =
        folder.write("two.toml", "format = 1\n[[vehicle]]\n[[vehicle]]\nkind = 'rover'\neast_m = 30\n");
    Desk desk{scene, {"--record", folder.path("a.rec")}};
    desk.xdotool("key n keydown w");
    const auto last_north_m = [&](std::size_t vehicle) {
        const Recording recording = read_recording(folder.path("a.rec"));
        return recording.of_vehicle(vehicle).row(recording.rows() - 1)[Recording::position + 1];
    };
    wait_until("the rover has driven 2 m", [&] { return last_north_m(1) > 2.0; });
    desk.quit();
    CHECK_THAT(last_north_m(0), WithinAbs(0.0, 0.1));
    CHECK(read_recording(folder.path("a.rec")).seats.size() == 1);
}

}  // namespace
}  // namespace eyepoint::test
