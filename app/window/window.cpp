#include "app/window/window.h"

#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>
#include <imgui.h>

#include <csignal>
#include <stdexcept>

#include "render/context.h"

namespace eyepoint {
namespace {

volatile std::sig_atomic_t interrupted = 0;

[[noreturn]] void fail(std::string_view what) {
    const char* cause = nullptr;
    glfwGetError(&cause);
    const std::string message = fmt::format("{} ({}). `eyepoint render` needs no display", what,
                                            cause != nullptr ? cause : "no cause given");
    glfwTerminate();
    throw std::runtime_error{message};
}

void set_style() {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowRounding = 6.0f;
    style.FrameRounding = style.GrabRounding = 3.0f;
    style.WindowBorderSize = 0.0f;
    style.FramePadding = {4.0f, 2.0f};
    style.Colors[ImGuiCol_WindowBg] = {0.05f, 0.06f, 0.08f, 0.78f};
}

}  // namespace

Window::Window(ivec2 size_px) {
    if (glfwInit() != GLFW_TRUE) fail("cannot reach a display");
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);  // the scene is drawn off screen
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    window_ = glfwCreateWindow(size_px.x, size_px.y, "Eyepoint", nullptr, nullptr);
    if (window_ == nullptr) fail("OpenGL 3.3 is not available on this display");
    glfwMakeContextCurrent(window_);
    glfwSwapInterval(1);
    load_opengl(glfwGetProcAddress);

    glfwSetWindowUserPointer(window_, this);
    glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int, int action, int) {
        if (action == GLFW_PRESS && key >= 0)
            static_cast<Window*>(glfwGetWindowUserPointer(window))
                ->pressed_.set(static_cast<std::size_t>(key));
    });
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    set_style();
    ImGui_ImplGlfw_InitForOpenGL(window_, true);
    ImGui_ImplOpenGL3_Init("#version 330 core");
    // An interrupt closes the window in good order, so that a log is finished.
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = 1; });
}

Window::~Window() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    glfwTerminate();
}

bool Window::begin_frame() {
    pressed_.reset();
    glfwPollEvents();
    if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE) glfwWaitEventsTimeout(0.25);
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGui::NewFrame();
    if (ImGui::GetIO().WantTextInput) pressed_.reset();
    return glfwWindowShouldClose(window_) == GLFW_FALSE && interrupted == 0;
}

void Window::end_frame() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glfwSwapBuffers(window_);
}

void Window::set_title(const std::string& title) { glfwSetWindowTitle(window_, title.c_str()); }

ivec2 Window::size_px() const {
    ivec2 size{0};
    glfwGetFramebufferSize(window_, &size.x, &size.y);
    return glm::max(size, 1);
}

bool Window::held(int key) const {
    return pressed(key) || (glfwGetKey(window_, key) == GLFW_PRESS && !ImGui::GetIO().WantTextInput);
}

dvec2 Window::drag_px() {
    const ImGuiIO& io = ImGui::GetIO();
    const bool dragging =
        ImGui::IsMouseDragging(ImGuiMouseButton_Left) || ImGui::IsMouseDragging(ImGuiMouseButton_Right);
    return dragging && !io.WantCaptureMouse ? dvec2{io.MouseDelta.x, io.MouseDelta.y} : dvec2{0.0};
}

}  // namespace eyepoint
