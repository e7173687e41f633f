// A window with an OpenGL context and Dear ImGui, and any more that show other channels. Only one may exist
// at a time.
#pragma once

#include <glad/gl.h>

#include <GLFW/glfw3.h>

#include <bitset>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "app/cli/stop_signals.h"
#include "app/window/input/early_keys.h"
#include "app/window/widgets/card_painter.h"
#include "app/window/widgets/gui.h"

namespace eyepoint {

struct WindowPlan {
    ivec2 size_px;
    bool grows_with_density = false;  // then that is its size at 96 dots an inch
};

class Window {
public:
    // Throws std::runtime_error where there is no display or no OpenGL.
    explicit Window(const WindowPlan& plan);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    // Into so many windows: on a monitor each from the left or, if those are too few, side by side within its
    // size.
    void split_into_panes(std::size_t count);

    // Gathers input and begins the panel's frame. False once the user has closed the window, or pressed Ctrl
    // and Q.
    [[nodiscard]] bool begin_frame();
    static void clear(const vec4& colour);
    // Over whatever is there.
    void draw_panel();
    void show();

    void close();
    void hide() const;
    // On the monitor that holds its middle. Panes that have been split stay as they are.
    void toggle_full_screen();
    void set_title(const std::string& title);
    [[nodiscard]] std::vector<ivec2> sizes_px() const;  // of each pane
    // The pane that holds the panel, and whose context draws.
    [[nodiscard]] std::size_t main_pane() const { return (panes_.size() - 1) / 2; }
    // Runs `present` in the context of a pane. Any but the main one is shown at once.
    void draw_in(std::size_t pane, const std::function<void()>& present);

    // A tap that begins and ends between two frames counts for one of them.
    [[nodiscard]] bool pressed(int key) const { return pressed_[static_cast<std::size_t>(key)]; }
    [[nodiscard]] bool held(int key) const;
    // Any one of those that were pressed.
    [[nodiscard]] std::optional<int> pressed_key() const;
    // The files that have been dropped on it since the last call.
    [[nodiscard]] std::vector<std::string> take_dropped() { return std::exchange(dropped_, {}); }
    // For a frame that cannot act on them: they count in the next one too.
    void keep_presses() { keeping_presses_ = true; }
    // How far the mouse was dragged over the scene in this frame, right and down.
    [[nodiscard]] static dvec2 drag_pt();
    // Likewise the wheel, in notches away from the user.
    [[nodiscard]] static double wheel_notches();

private:
    [[nodiscard]] GLFWwindow* open_pane(const std::string& title, ivec2 size_px);
    [[nodiscard]] float px_per_pt() const;

    GracefulStop stop_;             // a signal closes the window in good order
    GLFWwindow* window_ = nullptr;  // the main pane
    std::vector<GLFWwindow*> panes_;
    std::optional<Gui> gui_;
    std::unique_ptr<CardPainter> cards_ = std::make_unique<CardPainter>();
    std::string title_;
    EarlyKeys early_keys_;
    std::bitset<GLFW_KEY_LAST + 1> pressed_;
    bool keeping_presses_ = false;
    std::vector<std::string> dropped_;
    glm::ivec4 framed_{0};  // its corner and its size, before it filled the screen
};

}  // namespace eyepoint
