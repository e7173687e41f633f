#include <fmt/core.h>

#include <thread>

#include "core/stopwatch.h"
#include "core/text.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

// Waits on what the program does, never for a set time, so that a slow machine only takes longer.
void wait_until(const std::string& what, const std::function<bool()>& done) {
    for (const Stopwatch waited; !done(); std::this_thread::sleep_for(std::chrono::milliseconds{50}))
        if (waited.elapsed_ms() > 90'000.0) FAIL("gave up waiting until " << what);
}

// The real program in a real window, on a display of its own.
class Desk {
public:
    explicit Desk(const std::string& scene, Words options = {},
                  const std::optional<std::string>& settings_folder = {}) {
        wait_until("the display is up", [&] { return server_.out_so_far().ends_with('\n'); });
        display_ = fmt::format("DISPLAY=:{}", std::stoi(server_.out_so_far()));
        options.insert(options.begin(), {"run", scene, "--size", "640x400", "--log", "log.csv"});
        program_.emplace(eyepoint_command(options),
                         Words{display_, "XDG_CONFIG_HOME=" + settings_folder.value_or(folder_.path())},
                         folder_.path());
        wait_for_scene(scene);
        xdotool("mousemove 400 250");
    }

    std::string xdotool(std::string_view line) const {
        Words words{"xdotool"};
        for (const std::string_view word : split(line, ' ')) words.emplace_back(word);
        return Process{words, {display_}}.wait().out;
    }

    void wait_for_scene(const std::string& scene) const {
        wait_until(scene + " is shown",
                   [&] { return !xdotool("search --name ^Eyepoint:." + scene).empty(); });
    }

    // The panel reads the mouse once a frame, and a screenshot takes at least one.
    void click(ivec2 at_px) {
        for (const std::string& action : {fmt::format("mousemove {} {}", at_px.x, at_px.y),
                                          std::string{"mousedown 1"}, std::string{"mouseup 1"}}) {
            xdotool(action);
            screenshot();
        }
    }

    Image<Rgba8> screenshot() {
        const std::string path = folder_.path(fmt::format("eyepoint-{:03}.png", ++screenshots_));
        xdotool("key F12");
        wait_until("there is a screenshot", [&] { return std::filesystem::exists(path); });
        return read_png(path);
    }

    // All that the display shows, the panel too, in the form of xwd.
    [[nodiscard]] std::string display_bytes() const { return read_bytes(frame_buffer_.path("Xvfb_screen0")); }

    // From the last whole row of the log's draft.
    [[nodiscard]] double latest(const std::string& column) const {
        for (const auto& entry : std::filesystem::directory_iterator{folder_.path()})
            if (entry.path().filename().string().starts_with("log.csv"))
                return parse_csv(read_bytes(entry.path())).at(column).back();
        return std::nan("");
    }

    void hold_until(const std::string& key, const std::string& column,
                    const std::function<bool(double)>& reached) const {
        xdotool("keydown " + key);
        wait_until(key + " changes " + column, [&] { return reached(latest(column)); });
        xdotool("keyup " + key);
    }

    void quit() {
        xdotool("key Escape");
        CHECK(program_->wait().status == 0);
        CHECK(std::filesystem::exists(folder_.path("log.csv")));
    }

private:
    Folder folder_;
    Folder frame_buffer_;
    Process server_{{"Xvfb", "-displayfd", "1", "-screen", "0", "640x400x24", "-nolisten", "tcp", "-noreset",
                     "-fbdir", frame_buffer_.path()}};
    std::string display_;
    std::optional<Process> program_;
    int screenshots_ = 0;
};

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
    constexpr ivec2 forest_button{225, 97};
    constexpr ivec2 high_on_sun_elevation{90, 244};
    constexpr ivec2 cell_texture_switch{24, 286};
    Desk desk{"moon"};
    desk.xdotool("key p");
    desk.screenshot();
    const Image<Rgba8> paused = desk.screenshot();
    REQUIRE(share_changed(desk.screenshot(), paused) == 0.0);

    desk.click(cell_texture_switch);
    CHECK(share_changed(desk.screenshot(), paused, 4) > 0.1);
    desk.click(cell_texture_switch);
    CHECK(share_changed(desk.screenshot(), paused) == 0.0);

    desk.click(high_on_sun_elevation);
    wait_until("the sun has moved", [&] { return share_changed(desk.screenshot(), paused, 8) > 0.2; });
    const Image<Rgba8> chase = desk.screenshot();
    desk.xdotool("key v");
    CHECK(share_changed(desk.screenshot(), chase, 8) > 0.2);

    desk.click(forest_button);
    desk.wait_for_scene("forest");
    desk.quit();
}

TEST_CASE("the inspector adds a live object and removes it", "[window]") {
    constexpr ivec2 add_list{360, 288};
    constexpr ivec2 first_in_list{360, 163};
    constexpr ivec2 first_object{360, 307};
    constexpr ivec2 remove_button{360, 326};
    Desk desk{"moon", {"--set", "object_processors=2"}};
    desk.xdotool("key p key i");
    desk.screenshot();
    const Image<Rgba8> before = desk.screenshot();
    for (const ivec2 at_px : {add_list, first_in_list}) desk.click(at_px);
    CHECK(share_changed(desk.screenshot(), before, 8) > 0.005);
    for (const ivec2 at_px : {first_object, remove_button}) desk.click(at_px);
    CHECK(share_changed(desk.screenshot(), before) == 0.0);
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

TEST_CASE("the comparison marks a picked pixel in all three pictures", "[window]") {
    Desk desk{"moon"};
    const auto marked_px = [&] {
        const std::string bytes = desk.display_bytes();
        int count = 0;
        for (std::size_t at = 0; (at = bytes.find("\x3c\x3c\xff", at + 1)) != std::string::npos;)
            count += at % 4 == (static_cast<std::size_t>(bytes[3]) & 3U)
                         ? 1
                         : 0;  // pixels follow a header, whose size comes first
        return count;
    };
    desk.xdotool("key c");
    desk.screenshot();
    CHECK(marked_px() == 0);
    desk.click({400, 130});
    wait_until("there are three marks", [&] { return marked_px() >= 3 * 12; });  // the sides of a square of 5
    desk.xdotool("key c");
    wait_until("the comparison has closed", [&] { return marked_px() == 0; });
    desk.quit();
}

TEST_CASE("a pattern's slider changes the picture, and a button puts it back", "[window]") {
    constexpr ivec2 high_on_threshold{500, 193};
    constexpr ivec2 put_back_button{470, 382};
    Desk desk{"forest"};
    desk.xdotool("key p key t");
    desk.screenshot();
    const Image<Rgba8> before = desk.screenshot();
    desk.click(high_on_threshold);
    CHECK(share_changed(desk.screenshot(), before, 8) > 0.005);
    desk.click(put_back_button);
    CHECK(share_changed(desk.screenshot(), before) == 0.0);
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
    constexpr ivec2 watch_first_task{395, 45};
    constexpr ivec2 start_of_bar{352, 265};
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
    CHECK(share_changed(desk.screenshot(), late, 8) > 0.1);
    desk.quit();
}

TEST_CASE("the panel's choices are saved, and the mouse steers", "[window]") {
    constexpr ivec2 cell_texture_switch{24, 286};
    constexpr ivec2 mouse_as_stick{338, 24};
    const Folder settings;
    Image<Rgba8> bare;
    {
        Desk desk{"moon", {}, settings.path()};
        desk.xdotool("key p key j");
        for (const ivec2 at_px : {cell_texture_switch, mouse_as_stick}) desk.click(at_px);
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

}  // namespace
}  // namespace eyepoint::test
