// The loop of the window: input, fixed steps of the simulation, a frame, the panel.
#pragma once

#include "app/vehicle_log.h"
#include "app/window/keyboard.h"
#include "app/window/panel.h"
#include "app/window/render_scale.h"
#include "core/stopwatch.h"
#include "render/renderer.h"
#include "scene/front_end.h"

namespace eyepoint {

class LiveView {
public:
    LiveView(Window& window, Scene scene, const std::optional<std::string>& log_path);

    // Until the user closes the window.
    void run();

private:
    struct Session {
        explicit Session(Scene scene) : simulation{std::move(scene)} {}

        Simulation simulation;
        FrontEnd front_end{simulation.scene.world, Pacing::live};
        Camera camera{simulation};
        Hands hands;
        double owed_s = 0.0;  // time that has passed and is not yet simulated
    };

    void obey_keys();
    void advance(double seconds);
    void draw_scene();
    void draw_overlays();
    void switch_scene(const std::string& name);
    void save_screenshot();
    void finish_log();
    void tell(std::string text);

    Window& window_;
    Renderer renderer_;
    std::unique_ptr<Session> session_;
    std::optional<VehicleLog> log_;
    std::vector<std::string> scene_names_;
    RenderScale render_scale_;
    FrameFacts facts_;
    bool paused_ = false;
    bool show_panel_ = true;
    bool show_help_ = true;
    std::string notice_;
    Stopwatch since_notice_;
};

}  // namespace eyepoint
