#include "app/window/live_view.h"

#include <imgui.h>

#include "app/window/controls_page.h"
#include "app/window/overlays.h"
#include "app/window/task_page.h"
#include "app/window/wireframe.h"
#include "io/image_files.h"

namespace eyepoint {
namespace {

constexpr double longest_frame_s = 0.25;  // past this the world slows down, and does not leap
constexpr double notice_ms = 4000.0;
constexpr double look_deg_per_px = 0.2;

}  // namespace

LiveView::LiveView(Window& window, Simulation simulation, Display display, const RunPaths& paths,
                   std::vector<TimedPose> flight)
    : window_{window},
      display_{std::move(display)},
      session_{std::make_unique<Session>(std::move(simulation))},
      files_{paths, session_->simulation} {
    session_->flight = std::move(flight);
    choices_.apply_to(session_->simulation.scene);
    mapping_.bindings = choices_.bindings();
    if (!choices_.complaint().empty()) tell(choices_.complaint());
    for (const BuiltInScene& built_in : built_in_scenes()) scene_names_.push_back(built_in.name);
    const std::string& name = session_->simulation.scene.name;
    if (std::ranges::count(scene_names_, name) == 0) scene_names_.push_back(name);
}

void LiveView::run() {
    std::string title;
    Stopwatch stopwatch;
    while (window_.begin_frame() && !window_.pressed(GLFW_KEY_ESCAPE)) {
        const double real_ms = stopwatch.lap_ms();
        const double frame_ms = std::min(real_ms, 1000.0 * longest_frame_s);
        facts_.frame_ms = glm::mix(facts_.frame_ms, frame_ms, 0.15);

        mapping_.update(devices_);
        obey_keys();
        if (session_->simulation.host) session_->simulation.exchange_with_host(real_ms / 1000.0);
        advance(frame_ms / 1000.0);
        draw_scene(frame_ms / 1000.0);
        if (window_.pressed(GLFW_KEY_F12)) save_screenshot();
        const std::string shown = session_->simulation.scene.name;
        draw_overlays();
        renderer_.finish();
        govern({frame_ms, stopwatch.elapsed_ms()});
        window_.end_frame();
        if (title != shown) window_.set_title("Eyepoint: " + (title = shown));
    }
    files_.finish(session_->simulation);
}

void LiveView::obey_keys() {
    Simulation& simulation = session_->simulation;
    Camera& camera = session_->camera;
    const auto asked = [&](int key, ButtonAction action) {
        return window_.pressed(key) || mapping_.pressed(action);
    };
    if (asked(GLFW_KEY_P, ButtonAction::pause)) paused_ = !paused_;
    if (window_.pressed(GLFW_KEY_X)) session_->engines_failed = !session_->engines_failed;
    if (window_.pressed(GLFW_KEY_TAB)) show_panel_ = !show_panel_;
    if (window_.pressed(GLFW_KEY_H) || window_.pressed(GLFW_KEY_F1)) show_help_ = !show_help_;
    for (const auto& [key, page] : {std::pair{GLFW_KEY_I, Page::inspector},
                                    {GLFW_KEY_T, Page::patterns},
                                    {GLFW_KEY_C, Page::comparison},
                                    {GLFW_KEY_K, Page::tasks},
                                    {GLFW_KEY_J, Page::controls}})
        if (window_.pressed(key)) page_ = page_ == page ? Page::none : page;
    if (window_.pressed(GLFW_KEY_C)) session_->comparison.ask_again();
    if (window_.pressed(GLFW_KEY_F)) session_->inspector.freeze_or_thaw(facts_, simulation, camera);
    if (asked(GLFW_KEY_L, ButtonAction::lights)) simulation.scene.headlights = !simulation.scene.headlights;
    if (window_.pressed(GLFW_KEY_M)) show_map_ = !show_map_;
    constexpr int modes = camera_names.size();
    if (asked(GLFW_KEY_V, ButtonAction::view))
        camera.set_mode(CameraMode{(static_cast<int>(camera.mode()) + modes - 1) % modes}, simulation);
    for (int mode = 0; mode < modes; ++mode)
        if (window_.pressed(GLFW_KEY_1 + mode)) camera.set_mode(CameraMode{mode}, simulation);
    if (asked(GLFW_KEY_R, ButtonAction::reset)) {
        simulation.reset();
        take_new_place();
    }
    camera.look(Window::drag_px() * dvec2{look_deg_per_px, -look_deg_per_px});
}

void LiveView::take_new_place() {
    const Camera before = std::exchange(session_->camera, Camera{session_->simulation});
    if (before.seen_from() == SeenFrom::cockpit)
        session_->camera.set_mode(before.mode(), session_->simulation);
    session_->hands = {};
    session_->engines_failed = false;
    session_->flown_s = 0.0;
}

void LiveView::advance(double seconds) {
    Simulation& simulation = session_->simulation;
    Camera& camera = session_->camera;
    KeyAxes keys = KeyAxes::of(window_);
    if (camera.mode() == CameraMode::free) {
        // Faster with height, so that it suits both a rock and a mountain range.
        const dvec3& eye_m = camera.eye().position_m;
        const double speed_m_s =
            6.0 + std::min(eye_m.z - simulation.scene.world->terrain().height_m(Place{eye_m}), 20'000.0);
        camera.fly(dvec3{keys.turn + keys.slide, keys.forward, keys.climb} * speed_m_s * seconds);
        keys = {};
    }

    for (session_->owed_s += paused_ ? 0.0 : seconds; session_->owed_s >= step_s;
         session_->owed_s -= step_s) {
        Controls controls = mapping_.applied_to(session_->hands.step(keys, simulation.assist()), keys.held());
        controls.engine_failure = session_->engines_failed ? 1.0 : 0.0;
        const std::int64_t before = simulation.steps();
        simulation.step(controls);
        if (simulation.steps() > before) files_.follow(simulation);
    }
    camera.follow(simulation, paused_ ? 0.0 : seconds);
    follow_flight(paused_ ? 0.0 : seconds);
    if (!simulation.host) return;
    if (const std::optional<Pose> eye = simulation.host->eye()) camera.place(*eye);
    if (const std::optional<Field> field = simulation.host->field()) display_.adopt_field(*field);
}

void LiveView::follow_flight(double seconds) {
    const std::vector<TimedPose>& flight = session_->flight;
    std::optional<double>& flown_s = session_->flown_s;
    if (flight.empty() || !flown_s) return;
    if (*flown_s > 0.0 &&
        (session_->camera.mode() != CameraMode::free || *flown_s > flight.back().time_s + longest_frame_s))
        return flown_s.reset();
    const TimedPose now = pose_at(flight, *flown_s += seconds);
    session_->camera.place(now.eye);
    Sun& sun = session_->simulation.scene.sun;
    sun = now.sun.value_or(sun);
}

bool LiveView::at_driver_window() const {
    return session_->camera.mode() == CameraMode::window && display_.channel_count() == 1;
}

bool LiveView::governed() const {
    const Settings& settings = session_->simulation.scene.settings;
    return settings.quality() == Quality::automatic && settings.value("target_fps") > 0;
}

void LiveView::govern(const FrameTiming& timing) {
    const Settings& settings = session_->simulation.scene.settings;
    const bool may_shed = settings.on("overload_control") && settings.value("overload_budget") == 0;
    if (governed())
        governor_.note_frame(timing, settings.value("target_fps"),
                             may_shed ? std::optional{facts_.overload} : std::nullopt);
    else
        governor_ = {};
}

void LiveView::draw_scene(double seconds) {
    const Simulation& simulation = session_->simulation;
    const std::vector<ivec2> panes_px = window_.sizes_px();
    FrameRequest request{.views = display_.views(session_->camera.eye(), panes_px),
                         .live_seconds = seconds,
                         .budget = governor_.budget()};
    if (at_driver_window()) {
        View& view = request.views[0];
        const dvec2 half = driver_window_tangents();
        view = {view.eye,
                2.0 * glm::degrees(std::atan(std::max(half.x, half.y * view.size_px.x / view.size_px.y))),
                view.size_px};
    }
    session_->inspector.ask(request);
    const Frame frame = session_->front_end.build(simulation.snapshot(session_->camera.seen_from()), request,
                                                  simulation.scene.settings);
    facts_ = {.frame_ms = facts_.frame_ms,
              .scale = governor_.scale(),
              .repainting = session_->front_end.repainting(),
              .pages_awaited = session_->front_end.pages_awaited(),
              .overload = frame.overload,
              .views = request.views};
    std::size_t pane = 0;
    int left_px = 0;
    for (const DrawList& list : frame.channels) {
        facts_.triangles += renderer_.draw(list, {.scale = facts_.scale}).triangles;
        facts_.objects += list.objects.size();
        facts_.walk += list.walk;
        window_.draw_in(pane, [&] { renderer_.present(left_px); });
        if (panes_px.size() > 1)
            ++pane;
        else
            left_px += list.view.size_px.x;
    }
    Renderer::bind_window();
}

void LiveView::draw_overlays() {
    Simulation& simulation = session_->simulation;
    const Curvature curvature = simulation.scene.settings.on("curvature")
                                    ? Curvature::of(simulation.scene.world->body())
                                    : Curvature{};
    const bool one_pane = window_.sizes_px().size() == 1;
    for (int left_px = 0;
         const View& view : one_pane ? facts_.views : std::vector{facts_.views[window_.main_pane()]}) {
        draw_wireframe(session_->inspector, facts_, curvature, view, left_px);
        left_px += view.size_px.x;
    }
    if (at_driver_window()) mask_round_driver_window(facts_.views[0]);
    if (page_ != Page::comparison) draw_instruments(simulation);
    if (page_ == Page::none && show_map_) session_->map.draw(simulation);
    if (simulation.judge() != nullptr && display_.channel_count() == 1)
        draw_task_marks(simulation, facts_.views[0], curvature);
    if (simulation.replay() != nullptr) draw_replay_bar(simulation, paused_);
    draw_page();

    const Vehicle* vehicle = simulation.vehicle();
    if (!notice_.empty() && since_notice_.elapsed_ms() < notice_ms)
        draw_notice(notice_);
    else if (paused_ && simulation.replay() == nullptr)
        draw_notice("Paused. Press P to go on.");
    else if (vehicle != nullptr && vehicle->wrecked())
        draw_notice(fmt::format("Crashed: {}. Press R to start again.", vehicle->crash()));
    else if (session_->engines_failed && vehicle != nullptr &&
             simulation.scene.vehicle->kind == VehicleKind::helicopter)
        draw_notice("The engines have failed. Press X to start them.");
    save_choices();
    if (!show_panel_) return;
    const Settings before = simulation.scene.settings;
    const std::optional<std::string> picked =
        draw_panel(scene_names_, facts_, simulation, session_->camera, page_);
    choices_.note_changes(before, simulation.scene.settings);
    if (picked && simulation.host)
        tell("The scene cannot change while a host drives it.");
    else if (picked)
        switch_scene(*picked);
}

void LiveView::draw_page() {
    Simulation& simulation = session_->simulation;
    if (page_ != Page::controls) mapping_.stop_listening();
    switch (page_) {
        case Page::comparison: return draw_comparison();
        case Page::patterns: return session_->pattern_editor.draw(simulation.scene);
        case Page::inspector: return session_->inspector.draw(facts_, simulation, session_->camera);
        case Page::controls: return draw_controls_page(mapping_);
        case Page::tasks:
            if (!draw_task_list(simulation)) return;
            page_ = Page::none;
            return take_new_place();
        case Page::none:
            if (simulation.judge() != nullptr)
                draw_task_progress(simulation);
            else if (show_help_)
                draw_key_help(simulation, session_->camera.mode());
    }
}

void LiveView::draw_comparison() {
    const Simulation& simulation = session_->simulation;
    Comparison& comparison = session_->comparison;
    if (comparison.wants_pictures(simulation.scene.settings) && !ImGui::IsAnyItemActive()) {
        const View view{.eye = session_->camera.eye(),
                        .fov_deg = facts_.views[0].fov_deg,
                        .size_px = Comparison::picture_px()};
        DrawList list = session_->front_end.build(simulation.snapshot(session_->camera.seen_from()), view,
                                                  simulation.scene.settings);
        renderer_.draw(list);
        comparison.take(std::move(list), renderer_.read_colour());
        Renderer::bind_window();
    }
    comparison.draw();
}

// A file that has gone bad since the start must not cost the user their flight.
void LiveView::switch_scene(const std::string& name) {
    try {
        Scene scene = load_scene(name);
        // The user's own choices go with them.
        const Scene& left = session_->simulation.scene;
        for (std::size_t row = 0; row < feature_table.size(); ++row)
            if (const FeatureKey key{row}; left.settings.value(key) != left.listed_settings.value(key))
                scene.settings.set(key, left.settings.value(key));
        files_.finish(session_->simulation);  // another vehicle has other columns
        session_ = std::make_unique<Session>(Simulation{std::move(scene)});
    } catch (const InputError& error) {
        tell(error.what());
    }
}

// It is drawn afresh: at full size, with all far content, and with nothing shed for the frame rate's sake.
void LiveView::save_screenshot() {
    const Simulation& simulation = session_->simulation;
    const Frame frame =
        session_->front_end.build(simulation.snapshot(session_->camera.seen_from()),
                                  FrameRequest{.views = facts_.views, .frozen = session_->inspector.frozen()},
                                  simulation.scene.settings);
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
        tell("Saved " + std::filesystem::absolute(path).string());
    } catch (const std::runtime_error& error) {
        tell(error.what());
    }
}

void LiveView::save_choices() {
    try {
        if (!ImGui::IsAnyItemActive()) choices_.save(mapping_.bindings);
    } catch (const std::runtime_error& error) {
        tell(error.what());
    }
}

void LiveView::tell(std::string text) {
    fmt::print(stderr, "{}\n", text);
    notice_ = std::move(text);
    since_notice_ = {};
}

}  // namespace eyepoint
