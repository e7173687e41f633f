// The real program in a real window, on a display of its own.
#pragma once

#include <fmt/format.h>

#include <thread>

#include "core/stopwatch.h"
#include "core/text.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"

namespace eyepoint::test {

// Waits on what the program does, never for a set time, so that a slow machine only takes longer.
inline void wait_until(const std::string& what, const std::function<bool()>& done) {
    for (const Stopwatch waited; !done(); std::this_thread::sleep_for(std::chrono::milliseconds{50}))
        if (waited.elapsed_ms() > 90'000.0) FAIL("gave up waiting until " << what);
}

struct Monitor {
    std::string size = "640x400";
    int dots_per_inch = 96;
    Words window_size{"--size", size};
};

class Desk {
public:
    explicit Desk(const std::string& scene, Words options = {},
                  const std::optional<std::string>& settings_folder = {}, const Monitor& monitor = {})
        : Desk{monitor} {
        start(scene, std::move(options), {"XDG_CONFIG_HOME=" + settings_folder.value_or(folder_.path())});
        wait_for_scene(scene);
        xdotool("mousemove 400 250");
    }

    // With no program yet.
    explicit Desk(const Monitor& monitor)
        : window_size_{monitor.window_size},
          server_{{"Xvfb", "-displayfd", "1", "-screen", "0", monitor.size + "x24", "-nolisten", "tcp",
                   "-noreset", "-fbdir", frame_buffer_.path()}} {
        wait_until("the display is up", [&] { return server_.out_so_far().ends_with('\n'); });
        display_ = fmt::format("DISPLAY=:{}", std::stoi(server_.out_so_far()));
        // This is how a desktop tells programs of its scale.
        REQUIRE(Process{{"xprop", "-root", "-format", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER",
                         fmt::format("Xft.dpi: {}", monitor.dots_per_inch)},
                        {display_}}
                    .wait()
                    .status == 0);
    }

    void start(const std::string& scene, Words options = {}, Words environment = {}) {
        options.insert(options.begin(), {"run", scene, "--log", "log.csv"});
        launch(std::move(options), std::move(environment));
    }

    // With no arguments but these, and the size.
    void launch(Words options = {}, Words environment = {}) {
        options.insert(options.end(), window_size_.begin(), window_size_.end());
        environment.insert(environment.begin(), {display_, "WAYLAND_DISPLAY=", "ALSOFT_DRIVERS=null",
                                                 "XDG_CONFIG_HOME=" + folder_.path()});
        program_.emplace(eyepoint_command(options), environment, folder_.path());
    }

    std::string xdotool(std::string_view line) const {
        Words words{"xdotool"};
        for (const std::string_view word : split(line, ' ')) words.emplace_back(word);
        return Process{words, {display_}}.wait().out;
    }

    void drop(const std::string& file) const {
        const std::string window{trimmed(xdotool("search --name ^Eyepoint:"))};
        REQUIRE(
            Process{{project_file("tests/support/drop_file.py"), window, file}, {display_}}.wait().status ==
            0);
    }

    // Its working folder, which also holds its settings unless another was given.
    [[nodiscard]] const Folder& folder() const { return folder_; }
    [[nodiscard]] std::string messages() const { return program_->err_so_far(); }

    void wait_for_scene(const std::string& scene) const {
        wait_until(scene + " is shown",
                   [&] { return !xdotool("search --name ^Eyepoint:." + scene).empty(); });
    }

    // The panel reads the mouse once a frame, and a screenshot takes at least one. From 1.87, Dear ImGui
    // queues its input, and may act some frames later still: so wait for what a click does.
    void click(ivec2 at_px) {
        for (const std::string& action : {fmt::format("mousemove {} {}", at_px.x, at_px.y),
                                          std::string{"mousedown 1"}, std::string{"mouseup 1"}}) {
            xdotool(action);
            screenshot();
        }
    }

    Image<Rgba8> screenshot() {
        xdotool("key F12");
        return next_screenshot();
    }

    // Until more than `share` of the picture differs from `before`, by more than `tolerance`.
    void wait_for_change(const Image<Rgba8>& before, double share, int tolerance) {
        wait_until(fmt::format("over {} of the picture has changed", share),
                   [&] { return share_changed(screenshot(), before, tolerance) > share; });
    }

    void wait_for_return_to(const Image<Rgba8>& before) {
        wait_until("the picture is as it was", [&] { return share_changed(screenshot(), before) == 0.0; });
    }

    Image<Rgba8> next_screenshot() {
        const std::string path = folder_.path(fmt::format("eyepoint-{:03}.png", ++screenshots_));
        wait_until("there is a screenshot", [&] { return std::filesystem::exists(path); });
        return read_png(path);
    }

    // All that the display shows, the panel too. Xvfb keeps it in the form of xwd.
    [[nodiscard]] Image<Rgba8> display() const {
        const std::string bytes = read_bytes(frame_buffer_.path("Xvfb_screen0"));
        const auto byte = [&](int at) {
            return static_cast<std::uint8_t>(bytes.at(static_cast<std::size_t>(at)));
        };
        const auto field = [&](int number) { return 256 * byte(4 * number + 2) + byte(4 * number + 3); };
        const int first = field(0) + 12 * field(19);  // past the header and the table of colours
        const int row_bytes = field(12);
        return Image<Rgba8>::from({field(4), field(5)}, [&](int x, int y) {
            const int at = first + y * row_bytes + 4 * x;
            return Rgba8{byte(at + 2), byte(at + 1), byte(at), 255};
        });
    }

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

    [[nodiscard]] Columns log() const { return parse_csv(read_bytes(folder_.path("log.csv"))); }

    Outcome leave_by(const std::string& keys) {
        xdotool("key " + keys);
        return program_->wait();
    }

    Outcome stop(int signal) { return program_->stop(signal); }

    void quit() {
        const Outcome outcome = leave_by("ctrl+q");
        CHECK(outcome.status == 0);
        CHECK_THAT(outcome.err, !Contains("OpenGL error"));
        CHECK(std::filesystem::exists(folder_.path("log.csv")));
    }

private:
    Words window_size_;
    Folder folder_;
    Folder frame_buffer_;
    Process server_;
    std::string display_;
    std::optional<Process> program_;
    int screenshots_ = 0;
};

}  // namespace eyepoint::test
