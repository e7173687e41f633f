// The loop of the window: input, fixed steps of the simulation, a frame, the dashboard.
#pragma once

#include "app/cli/display.h"
#include "app/window/dashboard.h"
#include "app/window/input/devices.h"
#include "app/window/loading_screen.h"
#include "app/window/saved_choices.h"
#include "render/gl/gpu_timer.h"
#include "scene/cull/quality_governor.h"

namespace eyepoint {

class LiveView {
public:
    LiveView(Window& window, Simulator simulator, Display display, const RunPaths& paths,
             std::vector<TimedPose> flight);

    // Until the user closes the window. The screen shows until the first frame.
    void run(LoadingScreen& screen);

private:
    void prepare_first_frame(LoadingScreen& screen);
    void show_frames();
    void obey_keys();
    [[nodiscard]] bool at_driver_window() const;
    void govern(const FrameLoad& load);
    [[nodiscard]] FrameRequest frame_request(double seconds);
    // Returns the milliseconds spent in handing pictures to the windows, which may wait for the display.
    [[nodiscard]] double draw_scene(double seconds);
    void report_renderer_faults();
    void draw_marks();
    // Returns the scene that the user has picked, if any.
    [[nodiscard]] std::optional<std::string> draw_dashboard();
    void switch_scene(const std::string& name);
    void save_screenshot();

    Window& window_;
    Display display_;
    Renderer renderer_;
    std::unique_ptr<LiveScene> live_;
    Dashboard dashboard_;
    SavedChoices choices_;  // read first, so that no output can replace it
    RunFiles files_;
    WindowDevices devices_;
    ControlMapping mapping_;
    GpuTimer gpu_timer_;
    QualityGovernor governor_;
    FrameFacts facts_;
    bool told_of_gl_error_ = false;
};

}  // namespace eyepoint
