// What the window does when it is asked to, by a key or by a page.
#include "app/cli/scene_argument.h"
#include "app/window/live_view.h"
#include "app/window/panels/task_page.h"

namespace eyepoint {

std::string unused_numbered_name(std::string_view ending) {
    for (int number = 1;; ++number)
        if (std::string name = fmt::format("eyepoint-{:03}.{}", number, ending);
            !std::filesystem::exists(name))
            return name;
}

Request LiveView::obey_keys(const Asked& asked, double seconds) {
    Simulator& simulator = live_->simulator;
    Request wanted = dashboard_.obey_keys(window_, asked, *live_);
    if (asked.pressed(Action::pause)) live_->paused = !live_->paused;
    if (asked.pressed(Action::full_screen)) window_.toggle_full_screen();
    if (asked.pressed(Action::freeze))
        dashboard_.inspector().freeze_or_thaw(facts_, simulator, live_->camera);
    if (asked.pressed(Action::mute)) {
        const Settings before = simulator.environment().settings;
        simulator.environment().settings.set("sound", before.on("sound") ? 0 : 1);
        save_choices(before);
        dashboard_.tell(before.on("sound") ? "The sound is off." : "The sound is on.");
    }
    obey_view_keys(asked, seconds);
    if (std::optional<Playback>& playback = live_->playback) {
        constexpr double winding_rate = 10.0;
        const double wound_s = live_->camera.mode() == CameraMode::free
                                   ? 0.0
                                   : winding_rate * seconds * asked.axis(Action::left, Action::right);
        if (wound_s != 0.0) playback->wanted_step = simulator.steps() + steps_in(wound_s);
        if (asked.pressed(Action::reset)) playback->wanted_step = playback->first_step;
    }
    if (!live_->reviewing() && !set_aside_) obey_vehicle_keys(asked);
    return wanted;
}

void LiveView::obey_vehicle_keys(const Asked& asked) {
    Simulator& simulator = live_->simulator;
    if (asked.pressed(Action::reset)) {
        if (simulator.vehicle_count() > 0) simulator.put_back(simulator.seat());
        live_->take_new_place();
    }
    if (simulator.vehicle_count() == 0) return;
    Controls& switches = live_->switches;
    if (asked.pressed(Action::fail_engines))
        switches.engine_failure = switches.engine_failure > 0.0 ? 0.0 : 1.0;
    if (asked.pressed(Action::engines)) switches.shutdown = switches.shutdown > 0.5 ? 0.0 : 1.0;
    if (asked.pressed(Action::release_load)) switches.release = 1.0;
    if (asked.pressed(Action::trim_here)) live_->hands().trimmer.trim_here();
    if (asked.pressed(Action::trim_reset)) live_->hands().trimmer.reset();
    if (asked.pressed(Action::lights))
        simulator.light_lamp(simulator.seat(), !simulator.entity(simulator.seat()).lamp_lit);
    if (asked.pressed(Action::next_vehicle) && simulator.vehicle_count() > 1) {
        simulator.take_seat(EntityId{
            static_cast<std::uint32_t>((index_of(simulator.seat()) + 1) % simulator.vehicle_count())});
        dashboard_.tell("You are now in: " + simulator.seat_plan().name);
    }
}

void LiveView::obey_view_keys(const Asked& asked, double seconds) {
    constexpr int cycled_modes = 4;
    constexpr double look_deg_per_pt = 0.2;
    constexpr double look_deg_s = 100.0;
    Camera& camera = live_->camera;
    const Simulator& simulator = live_->simulator;
    if (asked.pressed(Action::view))
        camera.set_mode(CameraMode{(static_cast<int>(camera.mode()) + cycled_modes - 1) % cycled_modes},
                        simulator);
    for (int mode = 0; mode < camera_modes; ++mode)
        if (asked.pressed(Action{static_cast<std::size_t>(Action::cockpit_view) + mode}))
            camera.set_mode(CameraMode{mode}, simulator);
    if (asked.pressed(Action::look_ahead)) camera.set_mode(camera.mode(), simulator);
    const dvec2 keyed{asked.axis(Action::look_left, Action::look_right),
                      asked.axis(Action::look_down, Action::look_up)};
    camera.look(
        (Window::drag_pt() * dvec2{look_deg_per_pt, -look_deg_per_pt} + look_deg_s * seconds * keyed) /
        camera.magnification());
    camera.zoom(std::pow(
        1.15, Window::wheel_notches() + 8.0 * seconds * asked.axis(Action::zoom_out, Action::zoom_in)));
}

void LiveView::fulfil(const Request& asked) {
    if (std::holds_alternative<std::monostate>(asked)) return;
    if (std::holds_alternative<request::SaveReplay>(asked)) return save_replay();
    if (std::holds_alternative<request::Quit>(asked)) return window_.close();
    if (const auto* lesson = std::get_if<request::ShowLesson>(&asked)) return show_lesson(*lesson);
    leave_lesson();
    dashboard_.show_page(Page::none);
    if (const auto* opening = std::get_if<request::Open>(&asked)) open(*opening);
    if (const auto* moving = std::get_if<request::MoveTo>(&asked)) move_to(moving->place);
    if (const auto* replay = std::get_if<request::Replay>(&asked)) live_->begin_review(replay->back_s);
    if (std::holds_alternative<request::TakeControls>(asked)) live_->take_controls(files_);
    if (std::holds_alternative<request::BackToLive>(asked)) {
        live_->end_review();
        live_->paused = true;  // so that the user can get ready
    }
    if (std::holds_alternative<request::LeaveTask>(asked)) {
        live_->end_review();
        live_->simulator.leave_task();
        live_->take_new_place();
    }
}

void LiveView::move_to(Place place) {
    live_->end_review();
    Simulator& simulator = live_->simulator;
    if (simulator.vehicle() == nullptr) {
        const Terrain& terrain = simulator.world().terrain();
        const Pose& eye = live_->camera.eye();
        const double above_m = eye.position_m.z - terrain.height_m(Place{eye.position_m});
        return live_->camera.place({{place, terrain.height_m(place) + above_m}, eye.rotation});
    }
    simulator.put_down(simulator.seat(), place);
    live_->take_new_place();
}

// Ten minutes take some seconds to simulate again, and the window goes on meanwhile.
void LiveView::save_replay() {
    if (saving_.valid()) return;
    if (live_->simulator.vehicle() == nullptr) return dashboard_.tell("There is no vehicle to record.");
    dashboard_.tell("Saving the replay…");
    saving_ = std::async(std::launch::async, [timeline = live_->timeline()] {
        const std::string name = unused_numbered_name("rec");
        timeline.save(name);
        return std::filesystem::absolute(name).string();
    });
}

void LiveView::report_saved_replay(bool wait) {
    if (!saving_.valid() || (!wait && saving_.wait_for(std::chrono::seconds{0}) != std::future_status::ready))
        return;
    try {
        const std::string path = saving_.get();
        note_opened(path);
        dashboard_.tell("Saved " + path);
    } catch (const std::runtime_error& error) {
        dashboard_.tell(error.what());
    }
}

// The debrief waits a moment, so that the landing or the crash can be seen.
void LiveView::watch_task() {
    constexpr double wait_s = 2.0;
    const Simulator& simulator = live_->simulator;
    const Judge* judge = simulator.judge();
    const bool finished = judge != nullptr && judge->score().finished && !live_->playback;
    const bool was_running =
        std::exchange(task_was_running_, judge != nullptr && !finished && !live_->playback);
    if (!finished) return debrief_due_.reset();
    if (debrief_due_ && simulator.time_s() >= debrief_due_->first)
        dashboard_.show_debrief(std::exchange(debrief_due_, std::nullopt)->second);
    if (!was_running) return;

    std::string& remark = debrief_due_
                              .emplace(simulator.time_s() + wait_s,
                                       "A score with the autopilot, or after a rewind, is not kept")
                              .second;
    const std::optional<Assist> assist = live_->assist_of_attempt();
    if (!assist) return;
    const BestScore score{logbook_name(simulator.scene()), judge->plan().name, *assist,
                          judge->score().points(), judge->score().grade()};
    try {
        const bool improved = logbook_.add(score);
        const BestScore* best = logbook_.best(score.scene, score.task, *assist);
        remark = improved          ? "Your best yet"
                 : best != nullptr ? fmt::format("Your best is {:.0f}", best->points)
                                   : "";
    } catch (const std::runtime_error& error) {
        remark.clear();
        dashboard_.tell(error.what());
    }
}

}  // namespace eyepoint
