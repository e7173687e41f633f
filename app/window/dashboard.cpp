#include "app/window/dashboard.h"

#include "app/window/input/key_names.h"
#include "app/window/instruments/control_overlay.h"
#include "app/window/instruments/key_help.h"
#include "app/window/instruments/vehicle_display.h"
#include "app/window/notices.h"
#include "app/window/panels/controls_page.h"
#include "app/window/panels/lesson_card.h"
#include "app/window/panels/replay_bar.h"
#include "app/window/panels/task_page.h"
#include "app/window/widgets/widgets.h"
#include "render/diagnostics/diagnostic_mesh.h"

namespace eyepoint {
namespace {

// Null unless the task is that of the vehicle in the seat.
const Judge* own_judge(const Simulator& simulator) {
    const Judge* judge = simulator.judge();
    return judge != nullptr && judge->plan().vehicle == index_of(simulator.seat()) ? judge : nullptr;
}

std::string prompt_in(const LiveScene& live, const Bindings& bindings) {
    const Judge* judge = own_judge(live.simulator);
    const bool speaks = judge != nullptr && !judge->score().finished && !live.playback &&
                        live.simulator.environment().settings.on("instructor");
    return speaks ? spoken_prompt(*judge, bindings, !live.simulator.on_autopilot()) : "";
}

// In the margin at the foot of the window.
void draw_credit(const std::string& credit) {
    const float size_pt = 0.8f * ImGui::GetFontSize();
    const float left_pt = ImGui::GetIO().DisplaySize.x - 0.8f * ImGui::CalcTextSize(credit.c_str()).x - 12.0f;
    const float top_pt = ImGui::GetIO().DisplaySize.y - size_pt - 1.0f;
    for (const auto& [shift_pt, colour] : {std::pair{1.0f, IM_COL32_BLACK}, {0.0f, IM_COL32_WHITE}})
        ImGui::GetForegroundDrawList()->AddText(nullptr, size_pt, {left_pt + shift_pt, top_pt + shift_pt},
                                                colour, credit.c_str());
}

// False if no diagnostic view is on.
bool draw_view_legend(const Settings& settings) {
    const std::span<const LegendEntry> legend =
        legend_of(static_cast<DiagnosticView>(settings.value("diagnostic_view")));
    if (legend.empty()) return false;
    begin_overlay("Legend", {1.0f, 0.0f});
    for (const LegendEntry& entry : legend) legend_entry(entry.name, ink_of({entry.colour, 1.0f}));
    ImGui::End();
    return true;
}

}  // namespace

void Dashboard::show_lesson(std::optional<request::ShowLesson> shown) {
    lesson_ = std::move(shown);
    page_ = Page::none;
    if (!lesson_) return;
    const LessonStep& step = lesson_->lesson.steps[lesson_->step];
    if (!step.machine) return;
    page_ = Page::comparison;
    pages_->comparison.turn_to(*step.machine, step.block, step.staging.magnified);
}

Request Dashboard::obey_lesson_keys(const Window& window, const Asked& asked) {
    if (window.pressed(GLFW_KEY_ESCAPE)) return request::LeaveLesson{};
    if (window.pressed(GLFW_KEY_ENTER)) return turn_lesson(lesson_.value(), 1);
    if (window.pressed(GLFW_KEY_BACKSPACE)) return turn_lesson(lesson_.value(), -1);
    for (const auto& [action, page] : {std::pair{Action::inspector, Page::inspector},
                                       {Action::patterns, Page::patterns},
                                       {Action::comparison, Page::comparison}})
        if (asked.pressed(action)) page_ = page_ == page ? Page::none : page;
    return {};
}

bool Dashboard::bind_pressed_key(const Window& window, ControlMapping& mapping) {
    if (page_ != Page::controls) awaiting_key_.reset();
    if (!awaiting_key_) return false;
    if (const std::optional<int> key = window.pressed_key()) {
        if (const std::string name = name_of_key(*key); !name.empty())
            mapping.bindings.bind_key(*awaiting_key_, name);
        awaiting_key_.reset();
    }
    return true;
}

Request Dashboard::obey_keys(const Window& window, const Asked& asked, const LiveScene& live) {
    if (lesson_) return obey_lesson_keys(window, asked);
    if (window.pressed(GLFW_KEY_ESCAPE)) {
        if (page_ == Page::none && live.reviewing()) return request::BackToLive{};
        page_ = page_ == Page::none ? Page::menu : Page::none;
    }
    if (page_ == Page::menu && window.pressed(GLFW_KEY_Q)) return request::Quit{};
    if (page_ == Page::start && KeyAxes::of(asked).moves()) page_ = Page::none;
    if (page_ == Page::debrief && (asked.pressed(Action::reset) || asked.pressed(Action::next_vehicle)))
        page_ = Page::none;
    if (asked.pressed(Action::panel)) show_panel_ = !show_panel_;
    if (asked.pressed(Action::help)) show_help_ = !show_help_;
    if (asked.pressed(Action::map)) {  // small, large, none, and round again
        const bool large = page_ != Page::map && (show_map_ || !is_roomy());
        show_map_ = page_ != Page::map;
        page_ = large ? Page::map : Page::none;
    }
    for (const auto& [action, page] : {std::pair{Action::inspector, Page::inspector},
                                       {Action::patterns, Page::patterns},
                                       {Action::comparison, Page::comparison},
                                       {Action::tasks, Page::tasks},
                                       {Action::site, Page::site},
                                       {Action::bindings, Page::controls},
                                       {Action::start_screen, Page::start}})
        if (asked.pressed(action)) page_ = page_ == page ? Page::none : page;
    if (asked.pressed(Action::replay))
        return live.reviewing() ? Request{request::BackToLive{}} : Request{request::Replay{}};
    return asked.pressed(Action::take_controls) && live.reviewing() ? Request{request::TakeControls{}}
                                                                    : Request{};
}

Request Dashboard::draw(const FrameFacts& facts, LiveScene& live, ControlMapping& mapping,
                        Renderer& renderer) {
    Simulator& simulator = live.simulator;
    if (page_ == Page::debrief && simulator.judge() == nullptr) page_ = Page::none;
    const bool in_the_middle = page_ > Page::none;
    Request asked;
    const Pose& here = simulator.vehicle() != nullptr ? simulator.vehicle()->body().pose : live.camera.eye();
    pages_->site.follow(simulator, Place{here.position_m});
    live.overlay = pages_->site.overlay();
    pages_->map.follow(simulator, here, live.overlay);
    if (page_ != Page::comparison && !in_the_middle && !lesson_) draw_instruments(live, facts.scale);
    if (live.playback && !in_the_middle)
        asked = draw_replay_bar(simulator, *live.playback, live.paused, live.camera);
    keep_if_any(asked, draw_page(facts, live, mapping, renderer));
    draw_notices(live, mapping.bindings);
    draw_credit(simulator.scene().credit);
    if (lesson_)
        keep_if_any(asked, draw_lesson_card(*lesson_, simulator.environment().settings, live.split));
    else if (show_panel_ && !in_the_middle)
        keep_if_any(asked, panel_.draw(facts, simulator, live.camera, page_));
    return asked;
}

void Dashboard::draw_instruments(const LiveScene& live, double picture_scale) {
    constexpr float gauges_pt = 114.0f;
    const Simulator& simulator = live.simulator;
    const Vehicle* vehicle = simulator.vehicle();
    covered_share_ = 0.0;
    if (vehicle == nullptr) return;
    const Settings& settings = simulator.environment().settings;
    const auto units = static_cast<Units>(settings.value("units"));
    constexpr double least_legible_scale = 0.55;
    const bool has_own =
        live.camera.mode() == CameraMode::cockpit && is_roomy() && picture_scale > least_legible_scale;
    const bool gauges = settings.value("gauges") == 1 || (settings.on("gauges") && !has_own);
    if (gauges) {
        display_of(simulator.seat_plan().start.kind)
            .draw_instruments(*vehicle, simulator.seat_plan().start, units);
        covered_share_ = std::min(gauges_pt / ImGui::GetIO().DisplaySize.y, 0.2f);
    }
    if ((page_ != Page::none && page_ != Page::site) || !is_roomy()) return;

    // They stand above the helicopter's gauges, side by side; otherwise one above the other, clear of a
    // cockpit's panel.
    const bool raised = gauges && simulator.seat_plan().type().needs_air;
    vec2 offset_pt{0.0f, raised ? -gauges_pt : 0.0f};
    if (show_map_) {
        if (pages_->map.draw_small(simulator, offset_pt)) page_ = Page::map;
        offset_pt[raised ? 0 : 1] -= MovingMap::small_card_pt + margin_pt;
    }
    if (settings.on("control_overlay")) draw_control_overlay(*vehicle, units, offset_pt);
}

Request Dashboard::draw_page(const FrameFacts& facts, LiveScene& live, ControlMapping& mapping,
                             Renderer& renderer) {
    Simulator& simulator = live.simulator;
    if (page_ != Page::controls) mapping.stop_listening();
    if (page_ != Page::inspector) pages_->inspector.point_at_nothing();
    if (page_ != Page::comparison) pages_->comparison.ask_again();
    switch (page_) {
        case Page::tasks: return draw_task_list(simulator, logbook_);
        case Page::lessons: return draw_lesson_list();
        case Page::start:
            return (start_screen_ ? *start_screen_ : start_screen_.emplace()).draw(simulator, logbook_);
        case Page::menu: return draw_menu(page_, !live.playback && !live.timeline().empty());
        case Page::map: return pages_->map.draw_page(simulator);
        case Page::debrief: return pages_->debrief.draw(simulator, remark_);
        case Page::comparison: draw_comparison(facts, live, renderer); break;
        case Page::site: pages_->site.draw(simulator); break;
        case Page::patterns:
            pages_->pattern_editor.draw(simulator.world(), simulator.environment().adjusted);
            break;
        case Page::inspector: pages_->inspector.draw(facts, simulator, live.camera); break;
        case Page::controls: draw_controls_page(mapping, awaiting_key_); break;
        case Page::none: draw_guidance(live, mapping.bindings);
    }
    return {};
}

void Dashboard::draw_guidance(const LiveScene& live, const Bindings& bindings) const {
    if (draw_view_legend(live.simulator.environment().settings) || lesson_) return;
    if (own_judge(live.simulator) != nullptr)
        draw_task_progress(live.simulator, is_roomy() ? "" : prompt_in(live, bindings));
    else if (show_help_)
        draw_key_help(live.simulator, live.camera.mode(), bindings, live.playback.has_value());
}

void Dashboard::draw_comparison(const FrameFacts& facts, LiveScene& live, Renderer& renderer) {
    Comparison& comparison = pages_->comparison;
    if (comparison.wants_pictures(live.simulator.environment().settings) && !ImGui::IsAnyItemActive()) {
        const View view{live.camera.eye(), facts.views[0].fov_deg, Comparison::picture_px()};
        DrawList list = std::move(live.build({.views = {view}, .list_jobs = true}).channels.front());
        renderer.draw(list);
        comparison.take(std::move(list), renderer.read_colour(), live.simulator.environment().settings);
        Renderer::bind_window();
    }
    comparison.draw(live.simulator.environment().settings);
}

void Dashboard::draw_notices(const LiveScene& live, const Bindings& bindings) const {
    const double told_for_ms = 2500.0 + 50.0 * static_cast<double>(told_.size());
    const bool telling = !told_.empty() && since_told_.elapsed_ms() < told_for_ms;
    const bool no_page = page_ == Page::none && !lesson_;  // what stands could hide a part of one for good
    float top_pt = margin_pt + (live.playback ? replay_bar_pt + margin_pt : 0.0f);
    if (const std::string prompt = prompt_in(live, bindings); !prompt.empty() && no_page && is_roomy())
        top_pt = draw_notice(prompt, top_pt, ink::green) + margin_pt;
    if (const std::string text = telling   ? told_
                                 : no_page ? standing_notice(live, bindings)
                                           : "";
        !text.empty())
        draw_notice(text, top_pt);
}

void Dashboard::show_debrief(std::string remark) {
    remark_ = std::move(remark);
    page_ = Page::debrief;
}

void Dashboard::tell(std::string text) {
    fmt::print(stderr, "{}\n", text);
    told_ = std::move(text);
    since_told_ = {};
}

}  // namespace eyepoint
