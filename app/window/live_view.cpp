#include "app/window/live_view.h"

#include <imgui.h>

#include <utility>

#include "app/cli/warning.h"
#include "app/window/marks.h"
#include "io/media/image_files.h"
#include "render/gl/context.h"
#include "sim/host.h"

namespace eyepoint {

LiveView::LiveView(Window& window, Simulator simulator, Display display, const RunPaths& paths,
                   std::vector<TimedPose> flight)
    : window_{window},
      display_{std::move(display)},
      live_{std::make_unique<LiveScene>(std::move(simulator), std::move(flight))},
      dashboard_{live_->simulator.scene().name},
      files_{paths, live_->simulator} {
    choices_.apply_to(live_->simulator.scene(), live_->simulator.environment().settings);
    mapping_.bindings = choices_.bindings();
    if (!choices_.complaint().empty()) dashboard_.tell(choices_.complaint());
}

void LiveView::prepare_first_frame(LoadingScreen& screen) {
    std::future<void> painting = std::async(std::launch::async, [this, request = frame_request(0.0)] {
        static_cast<void>(live_->build(request));
    });
    if (screen.show_until_done(LoadingStep::ground, painting)) screen.show(LoadingStep::shaders);
    painting.get();
}

void LiveView::run(LoadingScreen& screen) {
    prepare_first_frame(screen);
    try {
        show_frames();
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
        obey_keys();
        Simulator& simulator = live_->simulator;
        if (simulator.host() != nullptr) simulator.exchange_with_host(real_ms / 1000.0);
        live_->advance(frame_ms / 1000.0, KeyAxes::of(window_), mapping_, files_);
        if (const std::optional<Field> field =
                simulator.host() != nullptr ? simulator.host()->field() : std::nullopt)
            display_.adopt_field(*field);
        const double presenting_ms = draw_scene(frame_ms / 1000.0);
        if (window_.pressed(GLFW_KEY_F12)) save_screenshot();
        draw_marks();
        const std::optional<std::string> picked = draw_dashboard();
        const double cpu_ms = stopwatch.elapsed_ms() - presenting_ms;
        window_.draw_panel();
        renderer_.finish();
        report_renderer_faults();
        govern({{frame_ms, stopwatch.elapsed_ms()},
                cpu_ms,
                gpu_timer_.end_frame(),
                live_->front_end.repainting()});
        window_.show();
        window_.set_title("Eyepoint: " + simulator.scene().name);
        if (!picked) continue;
        switch_scene(*picked);
        stopwatch = {};
    }
}

void LiveView::obey_keys() {
    Simulator& simulator = live_->simulator;
    Camera& camera = live_->camera;
    const auto asked = [&](int key, ButtonAction action) {
        return window_.pressed(key) || mapping_.pressed(action);
    };
    dashboard_.obey_keys(window_);
    if (asked(GLFW_KEY_P, ButtonAction::pause)) live_->paused = !live_->paused;
    if (window_.pressed(GLFW_KEY_X)) live_->engines_failed = !live_->engines_failed;
    if (window_.pressed(GLFW_KEY_F)) dashboard_.inspector().freeze_or_thaw(facts_, simulator, camera);
    const bool has_vehicle = simulator.vehicle_count() > 0;
    if (asked(GLFW_KEY_L, ButtonAction::lights) && has_vehicle)
        simulator.light_lamp(simulator.seat(), !simulator.entity(simulator.seat()).lamp_lit);
    if (window_.pressed(GLFW_KEY_N) && simulator.vehicle_count() > 1) {
        simulator.take_seat(EntityId{
            static_cast<std::uint32_t>((index_of(simulator.seat()) + 1) % simulator.vehicle_count())});
        dashboard_.tell("You are now in: " + simulator.seat_plan().name);
    }
    if (asked(GLFW_KEY_V, ButtonAction::view))
        camera.set_mode(CameraMode{(static_cast<int>(camera.mode()) + camera_modes - 1) % camera_modes},
                        simulator);
    for (int mode = 0; mode < camera_modes; ++mode)
        if (window_.pressed(GLFW_KEY_1 + mode)) camera.set_mode(CameraMode{mode}, simulator);
    if (asked(GLFW_KEY_R, ButtonAction::reset)) {
        if (has_vehicle) simulator.put_back(simulator.seat());
        live_->take_new_place();
    }
    constexpr double look_deg_per_pt = 0.2;
    camera.look(Window::drag_pt() * dvec2{look_deg_per_pt, -look_deg_per_pt});
}

bool LiveView::at_driver_window() const {
    return live_->camera.mode() == CameraMode::window && display_.channel_count() == 1;
}

void LiveView::govern(const FrameLoad& load) {
    const Settings& settings = live_->simulator.environment().settings;
    const bool may_shed = settings.on("overload_control") && settings.value("overload_budget") == 0;
    if (settings.quality() == Quality::automatic && settings.value("target_fps") > 0)
        governor_.note_frame(load, settings.value("target_fps"),
                             may_shed ? std::optional{facts_.overload} : std::nullopt);
    else
        governor_ = {};
    live_->governed_quality = governor_.quality();
}

FrameRequest LiveView::frame_request(double seconds) {
    FrameRequest request{.views = display_.views(live_->camera.eye(), window_.sizes_px()),
                         .live_seconds = seconds,
                         .budget = governor_.budget(),
                         .scale = governor_.scale()};
    if (at_driver_window()) {
        View& view = request.views[0];
        const dvec2 half = driver_window_tangents();
        view = {view.eye,
                2.0 * glm::degrees(std::atan(std::max(half.x, half.y * view.size_px.x / view.size_px.y))),
                view.size_px};
    }
    dashboard_.inspector().ask(request);
    return request;
}

double LiveView::draw_scene(double seconds) {
    const FrameRequest request = frame_request(seconds);
    const Frame frame = live_->build(request);
    if (!std::ranges::equal(request.views, facts_.views, {}, &View::size_px, &View::size_px))
        governor_.forget_failures();
    // Under a running clock, repainting is no news.
    const bool sun_stands = live_->paused || live_->simulator.environment().sun_rate == 0.0;
    facts_ = {.frame_ms = facts_.frame_ms,
              .scale = governor_.scale(),
              .repainting = sun_stands && live_->front_end.repainting(),
              .pages_awaited = live_->front_end.pages_awaited(),
              .overload = frame.overload,
              .views = request.views,
              .quality = live_->settings_in_use().quality()};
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
    Renderer::bind_window();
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
    const bool one_pane = window_.sizes_px().size() == 1;
    for (int left_px = 0;
         const View& view : one_pane ? facts_.views : std::vector{facts_.views[window_.main_pane()]}) {
        mark_view(view, left_px, live_->simulator, dashboard_.inspector(), facts_);
        left_px += view.size_px.x;
    }
    if (at_driver_window()) mask_round_driver_window(facts_.views[0]);
}

std::optional<std::string> LiveView::draw_dashboard() {
    const Settings before = live_->simulator.environment().settings;
    std::optional<std::string> picked = dashboard_.draw(facts_, *live_, mapping_, renderer_);
    if (before != live_->simulator.environment().settings) governor_.forget_failures();
    choices_.note_changes(before, live_->simulator.environment().settings);
    try {
        if (!ImGui::IsAnyItemActive()) choices_.save(mapping_.bindings);
    } catch (const std::runtime_error& error) {
        dashboard_.tell(error.what());
    }
    if (!picked || live_->simulator.host() == nullptr) return picked;
    dashboard_.tell("The scene cannot change while a host drives it.");
    return std::nullopt;
}

// A file that has gone bad since the start must not cost the user their flight.
void LiveView::switch_scene(const std::string& name) {
    try {
        LoadingScreen screen{window_, name};
        std::future<Scene> loading = std::async(std::launch::async, load_scene, name);
        if (!screen.show_until_done(LoadingStep::scene, loading)) return;
        Scene scene = loading.get();
        // The user's own choices go with them.
        const Settings& left = live_->simulator.environment().settings;
        for (std::size_t row = 0; row < feature_table.size(); ++row)
            if (const FeatureKey key{row};
                left.value(key) != live_->simulator.scene().listed_settings.value(key))
                scene.settings.set(key, left.value(key));
        files_.finish(live_->simulator);  // another vehicle has other columns
        auto next = std::make_unique<LiveScene>(Simulator{std::move(scene)});
        next->paused = live_->paused;
        next->governed_quality = live_->governed_quality;
        governor_.forget_failures();
        dashboard_.forget_scene();
        live_ = std::move(next);
        prepare_first_frame(screen);
    } catch (const InputError& error) {
        dashboard_.tell(error.what());
    }
}

// It is drawn afresh: at full size, with all far content, and with nothing shed for the frame rate's sake.
void LiveView::save_screenshot() {
    const Frame frame =
        live_->build(FrameRequest{.views = facts_.views, .frozen = dashboard_.inspector().frozen()});
    Image<Rgba8> picture;
    for (const DrawList& list : frame.channels) {
        renderer_.draw(list);
        append_right(picture, renderer_.read_colour());
    }
    Renderer::bind_window();
    try {
        std::string path;
        for (int number = 1; path.empty() || std::filesystem::exists(path); ++number)
            path = fmt::format("eyepoint-{:03}.png", number);
        OutputFile file{path};
        file.write(encode_png(picture));
        file.commit();
        dashboard_.tell("Saved " + std::filesystem::absolute(path).string());
    } catch (const std::runtime_error& error) {
        dashboard_.tell(error.what());
    }
}

}  // namespace eyepoint
