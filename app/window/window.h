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

    // Gathers input and begins the panel's frame. False once the user has closed the window or pressed Esc.
    [[nodiscard]] bool begin_frame();
    static void clear(const vec4& colour);
    // Over whatever is there.
    void draw_panel();
    void show();

    void set_title(const std::string& title);
    [[nodiscard]] std::vector<ivec2> sizes_px() const;  // of each pane
    // The pane that holds the panel, and whose context draws.
    [[nodiscard]] std::size_t main_pane() const { return (panes_.size() - 1) / 2; }
    // Runs `present` in the context of a pane. Any but the main one is shown at once.
    void draw_in(std::size_t pane, const std::function<void()>& present);

    // A tap that begins and ends between two frames counts for one of them.
    [[nodiscard]] bool pressed(int key) const { return pressed_[static_cast<std::size_t>(key)]; }
    [[nodiscard]] bool held(int key) const;
    // For a frame that cannot act on them: they count in the next one too.
    void keep_presses() { keeping_presses_ = true; }
    // How far the mouse was dragged over the scene in this frame, right and down.
    [[nodiscard]] static dvec2 drag_pt();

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
};

}  // namespace eyepoint
