#include "app/window/dashboard.h"

#include "app/window/instruments/key_help.h"
#include "app/window/instruments/replay_bar.h"
#include "app/window/instruments/vehicle_display.h"
#include "app/window/panels/controls_page.h"
#include "app/window/panels/task_page.h"
#include "app/window/widgets/widgets.h"

namespace eyepoint {
namespace {

void draw_instruments(const Simulator& simulator) {
    const Vehicle* vehicle = simulator.vehicle();
    if (vehicle == nullptr) return;
    const VehicleStart& start = simulator.seat_plan().start;
    display_of(start.kind).draw_instruments(*vehicle, start);
}

}  // namespace

void Dashboard::obey_keys(const Window& window) {
    if (window.pressed(GLFW_KEY_TAB)) show_panel_ = !show_panel_;
    if (window.pressed(GLFW_KEY_H) || window.pressed(GLFW_KEY_F1)) show_help_ = !show_help_;
    if (window.pressed(GLFW_KEY_M)) show_map_ = !show_map_;
    for (const auto& [key, page] : {std::pair{GLFW_KEY_I, Page::inspector},
                                    {GLFW_KEY_T, Page::patterns},
                                    {GLFW_KEY_C, Page::comparison},
                                    {GLFW_KEY_K, Page::tasks},
                                    {GLFW_KEY_J, Page::controls}})
        if (window.pressed(key)) page_ = page_ == page ? Page::none : page;
}

std::optional<std::string> Dashboard::draw(const FrameFacts& facts, LiveScene& live, ControlMapping& mapping,
                                           Renderer& renderer) {
    Simulator& simulator = live.simulator;
    if (page_ != Page::comparison) draw_instruments(simulator);
    if (page_ == Page::none && show_map_) pages_->map.draw(simulator);
    if (simulator.recording() != nullptr) draw_replay_bar(simulator, live.paused);
    draw_page(facts, live, mapping, renderer);
    if (const std::string text = notice(live); !text.empty()) draw_notice(text);
    return show_panel_ ? panel_.draw(facts, simulator, live.camera, page_) : std::nullopt;
}

void Dashboard::draw_page(const FrameFacts& facts, LiveScene& live, ControlMapping& mapping,
                          Renderer& renderer) {
    Simulator& simulator = live.simulator;
    if (page_ != Page::controls) mapping.stop_listening();
    if (page_ != Page::inspector) pages_->inspector.point_at_nothing();
    if (page_ != Page::comparison) pages_->comparison.ask_again();
    switch (page_) {
        case Page::comparison: return draw_comparison(facts, live, renderer);
        case Page::patterns:
            return pages_->pattern_editor.draw(simulator.world(), simulator.environment().adjusted);
        case Page::inspector: return pages_->inspector.draw(facts, simulator, live.camera);
        case Page::controls: return draw_controls_page(mapping);
        case Page::tasks:
            if (!draw_task_list(simulator)) return;
            page_ = Page::none;
            return live.take_new_place();
        case Page::none:
            if (const Judge* judge = simulator.judge();
                judge != nullptr && judge->plan().vehicle == index_of(simulator.seat()))
                draw_task_progress(simulator);
            else if (show_help_)
                draw_key_help(simulator, live.camera.mode());
    }
}

void Dashboard::draw_comparison(const FrameFacts& facts, LiveScene& live, Renderer& renderer) {
    Comparison& comparison = pages_->comparison;
    if (comparison.wants_pictures(live.simulator.environment().settings) && !ImGui::IsAnyItemActive()) {
        DrawList list = live.build(View{.eye = live.camera.eye(),
                                        .fov_deg = facts.views[0].fov_deg,
                                        .size_px = Comparison::picture_px()});
        renderer.draw(list);
        comparison.take(std::move(list), renderer.read_colour());
        Renderer::bind_window();
    }
    comparison.draw();
}

std::string Dashboard::notice(const LiveScene& live) const {
    constexpr double told_for_ms = 4000.0;
    if (!told_.empty() && since_told_.elapsed_ms() < told_for_ms) return told_;
    if (page_ != Page::none) return "";  // the rest stand, and could hide a part of the page for good
    if (live.paused && live.simulator.recording() == nullptr) return "Paused. Press P to go on.";
    const Vehicle* vehicle = live.simulator.vehicle();
    if (vehicle == nullptr) return "";
    if (vehicle->wrecked()) return fmt::format("Crashed: {}. Press R to start again.", vehicle->crash());
    if (!live.simulator.seat_plan().type().flies) return "";
    if (live.engines_failed) return "The engines have failed. Press X to start them.";
    if (live.hands().lever().awaits_lowering() && live.simulator.takes_controls())
        return "Lower your collective lever to take control.";
    return "";
}

void Dashboard::tell(std::string text) {
    fmt::print(stderr, "{}\n", text);
    told_ = std::move(text);
    since_told_ = {};
}

}  // namespace eyepoint
