// Dear ImGui on a window, measured in points. All that differs between its versions is here.
#pragma once

#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <span>

namespace eyepoint {

// Only one may exist at a time. The window's context must be current while it lives.
class Gui {
public:
    explicit Gui(GLFWwindow* window);
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;
    ~Gui();

    void begin_frame(float px_per_pt);
    // What it returns is ready to be drawn, and lasts until the next frame.
    [[nodiscard]] static const ImDrawData& end_frame();

private:
    void load_fonts(float px_per_pt);
    void measure_in_points();

    [[maybe_unused]] GLFWwindow* window_;
    float px_per_pt_ = 0.0f;
    float pt_per_unit_ = 1.0f;  // of the window system
};

[[nodiscard]] ImTextureID gui_texture(GLuint texture);
[[nodiscard]] bool uses_font_texture(const ImDrawCmd& command);
[[nodiscard]] std::span<ImDrawList* const> lists_of(const ImDrawData& frame);
// Into the bound framebuffer.
void draw_one_list(ImDrawList* list, ImDrawData frame);

}  // namespace eyepoint
