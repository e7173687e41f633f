// Chooses what is drawn over the picture: the panel, one page, instruments, and notices.
#pragma once

#include "app/window/live_scene.h"
#include "app/window/panels/comparison.h"
#include "app/window/panels/debrief_page.h"
#include "app/window/panels/inspector.h"
#include "app/window/panels/moving_map.h"
#include "app/window/panels/pattern_editor.h"
#include "app/window/panels/site_page.h"
#include "app/window/panels/start_screen.h"
#include "core/stopwatch.h"
#include "render/renderer.h"

namespace eyepoint {

class Dashboard {
public:
    Dashboard(const std::string& opened_scene, const Logbook& logbook)
        : panel_{opened_scene}, logbook_{logbook} {}

    // While it waits for a key to bind, that key does nothing else. Returns whether it did wait.
    [[nodiscard]] bool bind_pressed_key(const Window& window, ControlMapping& mapping);
    // Those that show and hide its parts.
    [[nodiscard]] Request obey_keys(const Window& window, const Asked& asked, const LiveScene& live);
    [[nodiscard]] Request draw(const FrameFacts& facts, LiveScene& live, ControlMapping& mapping,
                               Renderer& renderer);
    // Shows it for a few seconds, and prints it.
    void tell(std::string text);
    // Drops what the pages hold of the last scene.
    void forget_scene() { pages_ = std::make_unique<Pages>(); }

    void show_page(Page page) { page_ = page; }
    // In the panel's place.
    void show_lesson(std::optional<request::ShowLesson> shown);
    [[nodiscard]] const std::optional<request::ShowLesson>& lesson() const { return lesson_; }
    // `remark` says how the score stands with the best.
    void show_debrief(std::string remark);
    // Whether the page hides the view, so that the run should wait.
    [[nodiscard]] bool holds_the_run() const {
        return page_ == Page::menu || page_ == Page::debrief || page_ == Page::start;
    }
    // The share of the window's height, from its foot, that the gauges took in the last frame.
    [[nodiscard]] double covered_share() const { return covered_share_; }

    [[nodiscard]] Inspector& inspector() { return pages_->inspector; }

private:
    struct Pages {
        Inspector inspector;
        PatternEditor pattern_editor;
        Comparison comparison;
        MovingMap map;
        DebriefPage debrief;
        SitePage site;
    };

    [[nodiscard]] Request obey_lesson_keys(const Window& window, const Asked& asked);
    void draw_instruments(const LiveScene& live, double picture_scale);
    [[nodiscard]] Request draw_page(const FrameFacts& facts, LiveScene& live, ControlMapping& mapping,
                                    Renderer& renderer);
    void draw_guidance(const LiveScene& live, const Bindings& bindings) const;
    void draw_comparison(const FrameFacts& facts, LiveScene& live, Renderer& renderer);
    void draw_notices(const LiveScene& live, const Bindings& bindings) const;

    Panel panel_;
    const Logbook& logbook_;
    std::unique_ptr<Pages> pages_ = std::make_unique<Pages>();
    std::optional<StartScreen> start_screen_;  // made when it is first shown
    std::optional<request::ShowLesson> lesson_;
    Page page_ = Page::none;
    bool show_panel_ = true;
    bool show_help_ = true;
    bool show_map_ = true;
    std::optional<Action> awaiting_key_;
    double covered_share_ = 0.0;
    std::string remark_;
    std::string told_;
    Stopwatch since_told_;
};

}  // namespace eyepoint
