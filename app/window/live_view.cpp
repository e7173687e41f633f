#include "app/window/live_view.h"

#include <imgui.h>

#include <utility>

#include "app/cli/warning.h"
#include "app/window/input/key_names.h"
#include "app/window/marks.h"
#include "core/text.h"
#include "io/media/image_files.h"
#include "render/gl/context.h"
#include "sim/hearing.h"
#include "sim/host.h"

namespace eyepoint {

LiveView::LiveView(Window& window, Simulator simulator, Display display, const RunPaths& paths,
                   std::vector<TimedPose> flight)
    : window_{window},
      display_{std::move(display)},
      live_{std::make_unique<LiveScene>(std::move(simulator), std::move(flight))},
      dashboard_{live_->simulator.scene().name, logbook_},
      files_{paths, live_->simulator} {
    choices_.apply_to(live_->simulator.scene(), live_->simulator.environment().settings);
    mapping_.bindings = choices_.bindings();
    if (!choices_.complaint().empty()) dashboard_.tell(choices_.complaint());
    for (const std::string& complaint : logbook_.complaints()) dashboard_.tell(complaint);
    for (const auto& [action, keys] : mapping_.bindings.keys)
        for (const std::string_view name : split(keys, ' '))
            if (!name.empty() && !key_named(name))
                dashboard_.tell(fmt::format("{}: there is no key named {}, for {}",
                                            preferences_path().string(), in_quotes(name),
                                            info_of(action).name));
}

void LiveView::prepare_first_frame(LoadingScreen& screen) {
    overlap_.forget();
    std::future<void> painting = std::async(std::launch::async, [this, request = frame_request(0.0)] {
        static_cast<void>(live_->build(request));
    });
    if (screen.show_until_done(LoadingStep::ground, painting)) screen.show(LoadingStep::shaders);
    painting.get();
}

void LiveView::run(LoadingScreen& screen) {
    fulfil(first_request_);
    if (!set_aside_) prepare_first_frame(screen);
    try {
        show_frames();
        leave_lesson();
        speaker_.play({});
        report_saved_replay(true);
        live_->end_review();
        files_.finish(live_->simulator);
    } catch (...) {
        files_.salvage();
        throw;
    }
}

void LiveView::show_frames() {
    Stopwatch stopwatch;
    while (window_.begin_frame()) {
        const double real_ms = stopwatch.lap_ms();
        const double frame_ms = std::min(real_ms, 1000.0 * longest_frame_s);
        facts_.frame_ms = real_ms;

        mapping_.update(devices_);
        const bool binding = dashboard_.bind_pressed_key(window_, mapping_);
        const Asked asked = binding ? Asked{} : Asked{window_, mapping_};
        Request picked = binding ? Request{} : obey_keys(asked, frame_ms / 1000.0);
        // A lesson shows frames of its own while it loads, so it waits for the end of this one.
        if (!std::holds_alternative<request::ShowLesson>(picked)) fulfil(std::exchange(picked, {}));
        advance(asked, frame_ms / 1000.0, real_ms / 1000.0);
        const double presenting_ms = draw_scene(frame_ms / 1000.0);
        if (asked.pressed(Action::screenshot)) save_screenshot();
        draw_marks();
        keep_if_any(picked, draw_dashboard());
        const double cpu_ms = stopwatch.elapsed_ms() - presenting_ms;
        window_.draw_panel();
        renderer_.finish();
        report_renderer_faults();
        govern({{frame_ms, stopwatch.elapsed_ms()},
                cpu_ms,
                gpu_timer_.end_frame(),
                live_->front_end.repainting()});
        window_.show();
        const std::optional<request::ShowLesson>& shown = dashboard_.lesson();
        window_.set_title("Eyepoint: " +
                          (shown ? fmt::format("lesson {}, step {}", shown->lesson.name, shown->step + 1)
                                 : live_->simulator.scene().name));
        if (const std::vector<std::string> dropped = window_.take_dropped(); !dropped.empty()) {
            picked =
                request::Open{.name = dropped.front(), .more_files = {dropped.begin() + 1, dropped.end()}};
        }
        fulfil(picked);
        if (std::holds_alternative<request::Open>(picked) ||
            std::holds_alternative<request::ShowLesson>(picked))
            stopwatch = {};
    }
}

void LiveView::advance(const Asked& asked, double frame_s, double real_s) {
    Simulator& simulator = live_->simulator;
    const bool hosted = simulator.host() != nullptr;
    if (hosted) simulator.exchange_with_host(real_s);
    if (!facts_.views.empty())
        live_->camera.keep_clear(glm::degrees(
            std::atan((0.96 - 2.0 * dashboard_.covered_share()) * facts_.views[0].field().half().y)));
    RunFiles no_files{{}, simulator};  // a lesson is no part of the user's run
    live_->advance(dashboard_.holds_the_run() && !hosted ? 0.0 : frame_s, KeyAxes::of(asked), mapping_,
                   set_aside_ ? no_files : files_);
    if (const std::optional<Field> field = hosted ? simulator.host()->field() : std::nullopt)
        display_.adopt_field(*field);
    if (!set_aside_) watch_task();
    play_sound();
    report_saved_replay(false);
}

void LiveView::play_sound() {
    Simulator& simulator = live_->simulator;
    const Camera& camera = live_->camera;
    const Settings& settings = simulator.environment().settings;
    const Listener::Place place = camera.seen_from() == SeenFrom::cockpit ? Listener::Place::cockpit
                                  : camera.mode() == CameraMode::chase    ? Listener::Place::following
                                                                          : Listener::Place::apart;
    const std::optional<Playback>& playback = live_->playback;
    const bool stands = live_->paused || set_aside_ || dashboard_.holds_the_run() ||
                        (playback && simulator.steps() >= playback->last_step);
    Soundscape soundscape =
        stands || !settings.on("sound") ? Soundscape{} : soundscape_of(simulator, {place, camera.eye()});
    soundscape.volume = square(0.01 * settings.value("volume_percent"));  // which the ear hears as even steps
    for (SoundSource& source : soundscape.sources)
        source.path.pitch *= playback ? std::min(playback->rate, 1.0) : 1.0;
    std::vector<Knock> knocks;
    for (const Event& event : simulator.take_events())
        if (const std::optional<Knock> knock = knock_of(event)) knocks.push_back(*knock);
    speaker_.play(std::move(soundscape), knocks);
}

bool LiveView::at_driver_window() const {
    return live_->camera.mode() == CameraMode::window && display_.channel_count() == 1;
}

void LiveView::govern(const FrameLoad& load) {
    const Settings& settings = live_->simulator.environment().settings;
    const bool may_shed = settings.on("overload_control") && settings.value("overload_budget") == 0;
    // A smaller picture would hide what a lesson shows.
    if (settings.quality() == Quality::automatic && settings.value("target_fps") > 0 && !set_aside_)
        governor_.note_frame(load, settings.value("target_fps"),
                             may_shed ? std::optional{facts_.overload} : std::nullopt);
    else
        governor_ = {};
    live_->governed_quality = governor_.quality();
    overlap_.note_frame(load.timing.work_ms, settings, live_->simulator.host() != nullptr);
}

FrameRequest LiveView::frame_request(double seconds) {
    FrameRequest request{.views = display_.views(live_->camera.eye(), window_.sizes_px()),
                         .live_seconds = seconds,
                         .budget = governor_.budget(),
                         .scale = governor_.scale()};
    if (const Staging* staging = live_->staging())
        request.views = {View{live_->camera.eye(), staging->fov_deg, request.views[0].size_px}};
    if (at_driver_window()) {
        View& view = request.views[0];
        const dvec2 half = driver_window_tangents();
        view = {view.eye,
                2.0 * glm::degrees(std::atan(std::max(half.x, half.y * view.size_px.x / view.size_px.y))),
                view.size_px};
    }
    if (View& view = request.views[0]; !view.channel && live_->camera.magnification() != 1.0)
        view.fov_deg = 2.0 * glm::degrees(std::atan(view.field().half().x / live_->camera.magnification()));
    dashboard_.inspector().ask(request);
    return request;
}

double LiveView::draw_scene(double seconds) {
    const FrameRequest request = frame_request(seconds);
    if (std::exchange(drawn_mode_, live_->camera.mode()) != live_->camera.mode())
        overlap_.forget();                      // a cut shows at once
    if (live_->split_key()) overlap_.forget();  // both halves must show one moment
    double presenting_ms = 0.0;
    overlap_.advance(
        request, live_->settings_in_use(), [&] { return live_->build(request); },
        [&](const FrameOverlap::Built& built) { presenting_ms = draw_frame(built.request, built.frame); });
    // Under a running clock, repainting is no news.
    const bool sun_stands = live_->paused || live_->simulator.environment().sun_rate == 0.0;
    facts_.repainting = sun_stands && live_->front_end.repainting();
    facts_.pages_awaited = live_->front_end.pages_awaited();
    if (const std::optional<FeatureKey> key = live_->split_key())
        split_view_.value().draw(*live_, *key, request, renderer_.read_colour());
    Renderer::bind_window();
    return presenting_ms;
}

double LiveView::draw_frame(const FrameRequest& request, const Frame& frame) {
    if (!std::ranges::equal(request.views, facts_.views, {}, &View::size_px, &View::size_px))
        governor_.forget_failures();
    facts_ = {.frame_ms = facts_.frame_ms,
              .scale = request.scale,
              .overload = frame.overload,
              .views = request.views,
              .quality = frame.channels.front().settings.quality()};
    double presenting_ms = 0.0;
    std::size_t pane = 0;
    int left_px = 0;
    for (const DrawList& list : frame.channels) {
        const auto draw = [&] {
            facts_.triangles += renderer_.draw(list, {.scale = facts_.scale}).triangles;
        };
        // With no GPU, drawing is the CPU's own work.
        if (renders_in_software())
            draw();
        else
            gpu_timer_.time(draw);
        facts_.objects += list.objects.size();
        facts_.walk += list.walk;
        const Stopwatch presenting;
        window_.draw_in(pane, [&] { renderer_.present(left_px); });
        presenting_ms += presenting.elapsed_ms();
        if (window_.sizes_px().size() > 1)
            ++pane;
        else
            left_px += list.view.size_px.x;
    }
    return presenting_ms;
}

// A flight goes on through an OpenGL error, and only the first is told.
void LiveView::report_renderer_faults() {
    for (const std::string& fallback : renderer_.take_fallbacks()) warn("{}", fallback);
    try {
        require_no_gl_error();
    } catch (const std::runtime_error& error) {
        governor_.note_fault();
        if (!std::exchange(told_of_gl_error_, true)) dashboard_.tell(error.what());
    }
}

void LiveView::draw_marks() {
    if (live_->split_key()) return split_view_.value().drag_handles();
    const bool one_pane = window_.sizes_px().size() == 1;
    for (int left_px = 0;
         const View& view : one_pane ? facts_.views : std::vector{facts_.views[window_.main_pane()]}) {
        mark_view(view, left_px, live_->simulator, dashboard_.inspector(), facts_);
        left_px += view.size_px.x;
    }
    if (at_driver_window()) mask_round_driver_window(facts_.views[0]);
}

Request LiveView::draw_dashboard() {
    const Settings before = live_->simulator.environment().settings;
    Request picked = dashboard_.draw(facts_, *live_, mapping_, renderer_);
    if (before != live_->simulator.environment().settings) governor_.forget_failures();
    save_choices(before);
    return picked;
}

void LiveView::save_choices(const Settings& before) {
    if (set_aside_) return;
    choices_.note_changes(before, live_->simulator.environment().settings);
    try {
        if (!ImGui::IsAnyItemActive()) choices_.save(mapping_.bindings);
    } catch (const std::runtime_error& error) {
        dashboard_.tell(error.what());
    }
}

// It is drawn afresh: at full size, with all far content, and with nothing shed for the frame rate's sake.
void LiveView::save_screenshot() {
    Image<Rgba8> picture;
    if (live_->split_key())
        picture = split_view_.value().picture();
    else
        for (const Frame frame =
                 live_->build({.views = facts_.views, .frozen = dashboard_.inspector().frozen()});
             const DrawList& list : frame.channels) {
            renderer_.draw(list);
            append_right(picture, renderer_.read_colour());
        }
    Renderer::bind_window();
    try {
        const std::string path = unused_numbered_name("png");
        write_whole_file(path, encode_png(picture));
        dashboard_.tell("Saved " + std::filesystem::absolute(path).string());
    } catch (const std::runtime_error& error) {
        dashboard_.tell(error.what());
    }
}

}  // namespace eyepoint
