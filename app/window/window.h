// A window with an OpenGL context and Dear ImGui. Only one may exist at a time.
#pragma once

#include <GLFW/glfw3.h>

#include <bitset>
#include <string>

#include "core/math.h"

namespace eyepoint {

class Window {
public:
    // Throws std::runtime_error where there is no display or no OpenGL.
    explicit Window(ivec2 size_px);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    // Gathers input and begins the panel's frame. False once the user has closed the window.
    [[nodiscard]] bool begin_frame();
    // Draws the panel over whatever is there, and shows it.
    void end_frame();

    void set_title(const std::string& title);
    [[nodiscard]] ivec2 size_px() const;

    // A tap that begins and ends between two frames counts for one of them.
    [[nodiscard]] bool pressed(int key) const { return pressed_[static_cast<std::size_t>(key)]; }
    [[nodiscard]] bool held(int key) const;
    // How far the mouse was dragged over the scene in this frame, right and down.
    [[nodiscard]] static dvec2 drag_px();

private:
    GLFWwindow* window_ = nullptr;
    std::bitset<GLFW_KEY_LAST + 1> pressed_;
};

}  // namespace eyepoint
