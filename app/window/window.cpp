#include "app/window/window.h"

#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>
#include <imgui.h>

#include <csignal>
#include <stdexcept>

#include "app/window/theme.h"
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

}  // namespace

void Window::open_pane(std::size_t pane, ivec2 size_px, GLFWmonitor* monitor) {
    if (const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr)
        size_px = {mode->width, mode->height};
    const std::string title = pane == main_pane() ? "Eyepoint" : fmt::format("Eyepoint channel {}", pane + 1);
    GLFWwindow* opened = panes_[pane] =
        glfwCreateWindow(size_px.x, size_px.y, title.c_str(), monitor, window_);
    if (opened == nullptr) fail("OpenGL 3.3 is not available on this display");
    glfwGetWindowSize(opened, &size_px.x, nullptr);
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

Window::Window(const WindowPlan& plan) : panes_(plan.panes.value_or(1)) {
    if (glfwInit() != GLFW_TRUE) fail("cannot reach a display");
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);  // the scene is drawn off screen
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, plan.grows_with_density ? GLFW_TRUE : GLFW_FALSE);
    std::vector<GLFWmonitor*> monitors = monitors_from_left();
    if (!plan.panes || monitors.size() < panes_.size()) monitors.assign(panes_.size(), nullptr);
    const ivec2 each_px{std::max(plan.size_px.x / static_cast<int>(panes_.size()), 1), plan.size_px.y};
    open_pane(main_pane(), each_px, monitors[main_pane()]);
    window_ = panes_[main_pane()];
    for (std::size_t pane = 0; pane < panes_.size(); ++pane)
        if (pane != main_pane()) open_pane(pane, each_px, monitors[pane]);
    glfwMakeContextCurrent(window_);
    load_opengl(glfwGetProcAddress);

    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui_ImplGlfw_InitForOpenGL(window_, true);
    ImGui_ImplOpenGL3_Init("#version 330 core");
    ImGui_ImplOpenGL3_CreateDeviceObjects();
    // An interrupt closes the window in good order, so that a log is finished.
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = 1; });
}

Window::~Window() {
    cards_.reset();  // while there is a context
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    glfwTerminate();
}

// The display's own scale, unless the window is too small to hold the panel at that.
void Window::follow_density() {
    constexpr vec2 least_room_pt{640.0f, 360.0f};
    float wanted = 1.0f;
    glfwGetWindowContentScale(window_, &wanted, nullptr);
    const vec2 most = glm::floor(4.0f * vec2{sizes_px()[main_pane()]} / least_room_pt) / 4.0f;
    wanted = std::max(std::min({wanted, most.x, most.y}), 1.0f);
    if (wanted == px_per_pt_) return;
    px_per_pt_ = wanted;
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    apply_theme(px_per_pt_);
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

// The back end has just given ImGui the window's size and the mouse's place, in the window system's units.
void Window::measure_in_points() const {
    ImGuiIO& io = ImGui::GetIO();
    const float pt_per_unit = io.DisplayFramebufferScale.x / px_per_pt_;
    io.DisplaySize = {io.DisplaySize.x * pt_per_unit, io.DisplaySize.y * pt_per_unit};
    io.DisplayFramebufferScale = {px_per_pt_, px_per_pt_};
    if (ImGui::IsMousePosValid()) io.MousePos = {io.MousePos.x * pt_per_unit, io.MousePos.y * pt_per_unit};
}

bool Window::begin_frame() {
    pressed_.reset();
    glfwPollEvents();
    if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE) glfwWaitEventsTimeout(0.25);
    follow_density();
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    measure_in_points();
    ImGui::NewFrame();
    if (ImGui::GetIO().WantTextInput) pressed_.reset();
    return std::ranges::none_of(panes_, glfwWindowShouldClose) && interrupted == 0;
}

void Window::draw_panel() {
    ImGui::Render();
    cards_->draw(*ImGui::GetDrawData());
}

void Window::show() { glfwSwapBuffers(window_); }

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

dvec2 Window::drag_pt() {
    const ImGuiIO& io = ImGui::GetIO();
    const bool dragging =
        ImGui::IsMouseDragging(ImGuiMouseButton_Left) || ImGui::IsMouseDragging(ImGuiMouseButton_Right);
    return dragging && !io.WantCaptureMouse ? dvec2{io.MouseDelta.x, io.MouseDelta.y} : dvec2{0.0};
}

}  // namespace eyepoint
