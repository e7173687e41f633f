#include "io/runs/lesson_file.h"
#include "tests/app/desk.h"

namespace eyepoint::test {
namespace {

constexpr Rgba8 magnifier_amber{255, 200, 100, 255};

void wait_for_step(const Desk& desk, const std::string& lesson, std::size_t number) {
    desk.wait_for_scene(fmt::format("lesson.{},.step.{}$", lesson, number));
}

}  // namespace

TEST_CASE("render's split picture is made of the two plain ones", "[lessons]") {
    const Folder folder;
    const auto drawn = [&](const char* option, const char* value) {
        REQUIRE(run_eyepoint(
                    {"render", "cell-lab", "--size", "160x90", "--out", folder.path("a.png"), option, value})
                    .status == 0);
        return read_png(folder.path("a.png"));
    };
    const Image<Rgba8> both = drawn("--split", "cell_texture");
    CHECK(std::equal(both.row(70), both.row(70) + 80, drawn("--set", "cell_texture=on").row(70)));
    CHECK(std::equal(both.row(70) + 81, both.row(71), drawn("--set", "cell_texture=off").row(70) + 81));
    for (const auto& [words, cause] : std::initializer_list<std::pair<Words, std::string>>{
             {{"moon", "--split", "quality"}, "not a switch"},
             {{"moon", "--split", "hase"}, "haze"},
             {{"--show-me", "sound"}, "no view of its own"},
             {{"moon", "--magnify", "0.5,0.5"}, "needs --split"},
             {{}, "SCENE is required"}}) {
        Words line{"render", "--out", folder.path("b.png")};
        line.insert(line.end(), words.begin(), words.end());
        const Outcome outcome = run_eyepoint(line);
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Contains(cause));
    }
}

TEST_CASE("every step of every lesson opens in the window", "[lessons]") {
    const Monitor monitor{"560x315"};
    for (const Lesson& lesson : built_in_lessons()) {
        Desk desk{monitor};
        desk.start("descent", {"--lesson", lesson.name});
        for (std::size_t number = 1; const LessonStep& step : lesson.steps) {
            CAPTURE(lesson.name, step.name);
            wait_for_step(desk, lesson.name, number++);
            // The magnifier's insets have their corner here, and the machines' page has a lit tab.
            const Image<Rgba8> shown = desk.display();
            CHECK((shown(560 - 5, 315 - 5) == magnifier_amber) == step.staging.split.has_value());
            if (step.machine)
                wait_until("the machine is shown", [&] {
                    const Image<Rgba8> now = desk.display();
                    return std::count(now.row(21) + 330, now.row(22), Rgba8{58, 150, 168, 255}) > 10;
                });
            desk.xdotool("key Return");
        }
        desk.wait_for_scene("descent");
        CHECK_THAT(desk.messages(), !Contains("eyepoint:"));
        desk.quit();
    }
}

TEST_CASE("a search finds a switch, Show me splits the screen, and the flight waits", "[lessons]") {
    constexpr ivec2 search_box{100, 92};
    constexpr ivec2 first_show_me{264, 120};
    constexpr ivec2 first_switch{25, 120};
    constexpr ivec2 reset_button{270, 92};
    Desk desk{"moon"};
    desk.xdotool("key p");
    desk.screenshot();
    const Image<Rgba8> before = desk.screenshot();
    desk.click(search_box);
    desk.xdotool("type --delay 60 bilinear");
    wait_until("the switch is found", [&] {
        return desk.display()(first_switch.x, first_switch.y) == Rgba8{58, 150, 168, 255};
    });

    desk.click(first_switch);
    desk.wait_for_change(before, 0.05, 0);
    desk.click(reset_button);
    desk.wait_for_return_to(before);

    desk.click(first_show_me);
    wait_for_step(desk, "cell_smoothing", 1);
    const auto divider_at = [&](int x) {
        const Image<Rgba8> shown = desk.screenshot();
        return shown(x, 100) == Rgba8{255} && shown(x, 250) == Rgba8{255};
    };
    CHECK(divider_at(320));
    for (const char* action : {"mousemove 325 250", "mousedown 1", "mousemove 480 250", "mouseup 1"}) {
        desk.xdotool(action);
        desk.screenshot();
    }
    wait_until("the divider has followed", [&] { return divider_at(480); });
    desk.xdotool("key Escape");
    desk.wait_for_scene("moon");
    CHECK(share_changed(desk.screenshot(), before) == 0.0);
    desk.quit();
}

}  // namespace eyepoint::test
