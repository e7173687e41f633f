// The loop of the window: input, fixed steps of the simulation, a frame, the dashboard.
#pragma once

#include "app/cli/display.h"
#include "app/window/dashboard.h"
#include "app/window/frame_overlap.h"
#include "app/window/input/devices.h"
#include "app/window/loading_screen.h"
#include "app/window/saved_choices.h"
#include "app/window/speaker.h"
#include "app/window/split_view.h"
#include "render/gl/gpu_timer.h"
#include "scene/cull/quality_governor.h"

namespace eyepoint {

// The first of eyepoint-001.ENDING and so on that the working folder does not have.
[[nodiscard]] std::string unused_numbered_name(std::string_view ending);

class LiveView {
public:
    LiveView(Window& window, Simulator simulator, Display display, const RunPaths& paths,
             std::vector<TimedPose> flight);

    void show_start_screen() { dashboard_.show_page(Page::start); }
    // Once it runs.
    void begin_with(request::ShowLesson lesson) { first_request_ = std::move(lesson); }
    // For the start screen's list.
    void note_opened(const std::string& name);
    // Until the user closes the window. The screen shows until the first frame.
    void run(LoadingScreen& screen);

private:
    void prepare_first_frame(LoadingScreen& screen);
    void show_frames();
    void advance(const Asked& asked, double frame_s, double real_s);
    void play_sound();
    [[nodiscard]] bool at_driver_window() const;
    void govern(const FrameLoad& load);
    [[nodiscard]] FrameRequest frame_request(double seconds);
    // These return the milliseconds spent in handing pictures to the windows, which may wait for the display.
    [[nodiscard]] double draw_scene(double seconds);
    [[nodiscard]] double draw_frame(const FrameRequest& request, const Frame& frame);
    void report_renderer_faults();
    void draw_marks();
    [[nodiscard]] Request draw_dashboard();
    void save_screenshot();
    void save_choices(const Settings& before);

    // These are in live_view_commands.cpp.
    [[nodiscard]] Request obey_keys(const Asked& asked, double seconds);
    void obey_vehicle_keys(const Asked& asked);
    void obey_view_keys(const Asked& asked, double seconds);
    void fulfil(const Request& asked);
    void move_to(Place place);
    void save_replay();
    void report_saved_replay(bool wait);
    void watch_task();

    // These are in live_view_scenes.cpp.
    void open(const request::Open& asked);
    // False if it could not be opened; the user has then been told why.
    [[nodiscard]] bool switch_scene(const std::string& name, const std::vector<std::string>& more_files);

    // These are in live_view_lessons.cpp. The user's own run is set aside meanwhile.
    void show_lesson(const request::ShowLesson& asked);
    void leave_lesson();

    Window& window_;
    Display display_;
    Renderer renderer_;
    std::unique_ptr<LiveScene> live_;
    std::unique_ptr<LiveScene> set_aside_;  // null outside a lesson
    std::optional<SplitView> split_view_;   // made when it is first needed
    Request first_request_;
    Logbook logbook_{preferences_path().parent_path()};
    Dashboard dashboard_;
    SavedChoices choices_;  // read first, so that no output can replace it
    RunFiles files_;
    WindowDevices devices_;
    ControlMapping mapping_;
    GpuTimer gpu_timer_;
    QualityGovernor governor_;
    FrameOverlap overlap_;
    CameraMode drawn_mode_ = CameraMode::chase;
    FrameFacts facts_;
    bool told_of_gl_error_ = false;
    Speaker speaker_;
    std::future<std::string> saving_;  // a replay; it gives what to tell
    bool task_was_running_ = false;
    std::optional<std::pair<double, std::string>> debrief_due_;  // when, and its remark
    Opening last_site_;
};

}  // namespace eyepoint
