#include "app/window/window.h"

#include <glad/gl.h>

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

std::vector<GLFWmonitor*> monitors_from_left() {
    int count = 0;
    GLFWmonitor** first = glfwGetMonitors(&count);
    std::vector<GLFWmonitor*> monitors(first, first + count);
    std::ranges::stable_sort(monitors, {}, [](GLFWmonitor* monitor) {
        int left_px = 0;
        glfwGetMonitorPos(monitor, &left_px, nullptr);
        return left_px;
    });
    return monitors;
}

void set_style() {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowRounding = 6.0f;
    style.FrameRounding = style.GrabRounding = 3.0f;
    style.WindowBorderSize = 0.0f;
    style.FramePadding = {4.0f, 2.0f};
    style.Colors[ImGuiCol_PlotHistogram] = {0.2f, 0.45f, 0.75f, 1.0f};
    style.Colors[ImGuiCol_WindowBg] = {0.05f, 0.06f, 0.08f, 0.78f};
}

}  // namespace

void Window::open_pane(std::size_t pane, ivec2 size_px, GLFWmonitor* monitor) {
    if (const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr)
        size_px = {mode->width, mode->height};
    const std::string title = pane == main_pane() ? "Eyepoint" : fmt::format("Eyepoint channel {}", pane + 1);
    GLFWwindow* opened = panes_[pane] =
        glfwCreateWindow(size_px.x, size_px.y, title.c_str(), monitor, window_);
    if (opened == nullptr) fail("OpenGL 3.3 is not available on this display");
    if (monitor == nullptr && panes_.size() > 1)
        glfwSetWindowPos(opened, static_cast<int>(pane) * size_px.x, 0);
    glfwMakeContextCurrent(opened);
    glfwSwapInterval(pane == main_pane() ? 1 : 0);  // or each would wait its turn for a refresh
    glfwSetWindowUserPointer(opened, this);
    glfwSetKeyCallback(opened, [](GLFWwindow* window, int key, int, int action, int) {
        if (action == GLFW_PRESS && key >= 0)
            static_cast<Window*>(glfwGetWindowUserPointer(window))
                ->pressed_.set(static_cast<std::size_t>(key));
    });
}

Window::Window(ivec2 size_px, std::optional<std::size_t> panes) : panes_(panes.value_or(1)) {
    if (glfwInit() != GLFW_TRUE) fail("cannot reach a display");
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);  // the scene is drawn off screen
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    std::vector<GLFWmonitor*> monitors = monitors_from_left();
    if (!panes || monitors.size() < panes_.size()) monitors.assign(panes_.size(), nullptr);
    const ivec2 each_px{std::max(size_px.x / static_cast<int>(panes_.size()), 1), size_px.y};
    open_pane(main_pane(), each_px, monitors[main_pane()]);
    window_ = panes_[main_pane()];
    for (std::size_t pane = 0; pane < panes_.size(); ++pane)
        if (pane != main_pane()) open_pane(pane, each_px, monitors[pane]);
    glfwMakeContextCurrent(window_);
    load_opengl(glfwGetProcAddress);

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
    return std::ranges::none_of(panes_, glfwWindowShouldClose) && interrupted == 0;
}

void Window::end_frame() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glfwSwapBuffers(window_);
}

void Window::set_title(const std::string& title) { glfwSetWindowTitle(window_, title.c_str()); }

std::vector<ivec2> Window::sizes_px() const {
    std::vector<ivec2> sizes;
    for (GLFWwindow* pane : panes_) {
        ivec2 size{0};
        glfwGetFramebufferSize(pane, &size.x, &size.y);
        sizes.push_back(glm::max(size, 1));
    }
    return sizes;
}

void Window::draw_in(std::size_t pane, const std::function<void()>& present) {
    if (pane == main_pane()) return present();
    glFinish();  // only then may another context read what this one drew
    glfwMakeContextCurrent(panes_[pane]);
    present();
    glFinish();
    glfwSwapBuffers(panes_[pane]);
    glfwMakeContextCurrent(window_);
}

bool Window::held(int key) const {
    const auto down_in = [&](GLFWwindow* pane) { return glfwGetKey(pane, key) == GLFW_PRESS; };
    return pressed(key) || (std::ranges::any_of(panes_, down_in) && !ImGui::GetIO().WantTextInput);
}

dvec2 Window::drag_px() {
    const ImGuiIO& io = ImGui::GetIO();
    const bool dragging =
        ImGui::IsMouseDragging(ImGuiMouseButton_Left) || ImGui::IsMouseDragging(ImGuiMouseButton_Right);
    return dragging && !io.WantCaptureMouse ? dvec2{io.MouseDelta.x, io.MouseDelta.y} : dvec2{0.0};
}

}  // namespace eyepoint
