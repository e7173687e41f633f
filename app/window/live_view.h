// The loop of the window: input, fixed steps of the simulation, a frame, the panel.
#pragma once

#include "app/display.h"
#include "app/run_files.h"
#include "app/window/comparison.h"
#include "app/window/devices.h"
#include "app/window/inspector.h"
#include "app/window/keyboard.h"
#include "app/window/pattern_editor.h"
#include "app/window/route_map.h"
#include "app/window/saved_choices.h"
#include "core/stopwatch.h"
#include "io/poses_file.h"
#include "render/renderer.h"
#include "scene/governor.h"

namespace eyepoint {

class LiveView {
public:
    LiveView(Window& window, Simulation simulation, Display display, const RunPaths& paths,
             std::vector<TimedPose> flight);

    // Until the user closes the window.
    void run();

private:
    struct Session {
        explicit Session(Simulation begun) : simulation{std::move(begun)} {}

        Simulation simulation;
        FrontEnd front_end{simulation.scene.world, Pacing::live};
        Camera camera{simulation};
        Hands hands;
        bool engines_failed = false;
        Inspector inspector;
        PatternEditor pattern_editor;
        Comparison comparison;
        RouteMap map;
        std::vector<TimedPose> flight;        // that the view follows; mostly empty
        std::optional<double> flown_s = 0.0;  // nothing once it has ended or the user has left it

        double owed_s = 0.0;  // time that has passed and is not yet simulated
    };

    void obey_keys();
    void advance(double seconds);
    void follow_flight(double seconds);
    [[nodiscard]] bool at_driver_window() const;
    [[nodiscard]] bool governed() const;
    void govern(const FrameTiming& timing);
    void draw_scene(double seconds);
    void draw_overlays();
    void draw_comparison();
    void switch_scene(const std::string& name);
    void save_screenshot();
    void take_new_place();
    void draw_page();
    void save_choices();
    void tell(std::string text);

    Window& window_;
    Display display_;
    Renderer renderer_;
    std::unique_ptr<Session> session_;
    RunFiles files_;
    SavedChoices choices_;
    WindowDevices devices_;
    ControlMapping mapping_;
    std::vector<std::string> scene_names_;
    Governor governor_;
    FrameFacts facts_;
    bool paused_ = false;
    bool show_panel_ = true;
    bool show_help_ = true;
    bool show_map_ = true;
    Page page_ = Page::none;
    std::string notice_;
    Stopwatch since_notice_;
};

}  // namespace eyepoint
