// Chooses what is drawn over the picture: the panel, one page beside it, instruments, and notices.
#pragma once

#include "app/window/instruments/route_map.h"
#include "app/window/live_scene.h"
#include "app/window/panels/comparison.h"
#include "app/window/panels/inspector.h"
#include "app/window/panels/panel.h"
#include "app/window/panels/pattern_editor.h"
#include "core/stopwatch.h"
#include "render/renderer.h"

namespace eyepoint {

class Dashboard {
public:
    explicit Dashboard(const std::string& opened_scene) : panel_{opened_scene} {}

    // Those that show and hide its parts.
    void obey_keys(const Window& window);
    // Returns a scene that the user has picked.
    [[nodiscard]] std::optional<std::string> draw(const FrameFacts& facts, LiveScene& live,
                                                  ControlMapping& mapping, Renderer& renderer);
    // Shows it for a few seconds, and prints it.
    void tell(std::string text);
    // Drops what the pages hold of the last scene.
    void forget_scene() { pages_ = std::make_unique<Pages>(); }

    [[nodiscard]] Inspector& inspector() { return pages_->inspector; }

private:
    struct Pages {
        Inspector inspector;
        PatternEditor pattern_editor;
        Comparison comparison;
        RouteMap map;
    };

    void draw_page(const FrameFacts& facts, LiveScene& live, ControlMapping& mapping, Renderer& renderer);
    void draw_comparison(const FrameFacts& facts, LiveScene& live, Renderer& renderer);
    [[nodiscard]] std::string notice(const LiveScene& live) const;

    Panel panel_;
    std::unique_ptr<Pages> pages_ = std::make_unique<Pages>();
    Page page_ = Page::none;
    bool show_panel_ = true;
    bool show_help_ = true;
    bool show_map_ = true;
    std::string told_;
    Stopwatch since_told_;
};

}  // namespace eyepoint
