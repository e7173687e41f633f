#include "app/window/window.h"

#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <utility>

#include "app/cli/warning.h"
#include "render/gl/context.h"

namespace eyepoint {
namespace {

constexpr const char* application_id = "eyepoint";  // the name of the desktop entry

[[noreturn]] void fail(std::string_view what,
                       std::string_view advice = "`eyepoint render` needs no display") {
    const char* cause = nullptr;
    glfwGetError(&cause);
    throw std::runtime_error{
        fmt::format("{} ({}). {}", what, cause != nullptr ? cause : "no cause given", advice)};
}

bool is_set(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value != 0;
}

void reach_display() {
#ifdef GLFW_PLATFORM
    // Left to itself, GLFW would try a Wayland display that the environment does not name.
    if (!is_set("WAYLAND_DISPLAY")) glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    if (glfwInit() == GLFW_TRUE) return;
    if (is_set("WAYLAND_DISPLAY") &&
        std::string_view{glfwGetVersionString()}.find("Wayland") == std::string_view::npos)
        fail(
            "cannot reach a display",
            "This GLFW knows only X11: use XWayland, or install libglfw3-wayland, or start with `./dev run`");
    fail("cannot reach a display");
}

void ask_for_our_kind_of_window(const WindowPlan& plan) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);  // the scene is drawn off screen
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, plan.grows_with_density ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, application_id);
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, application_id);
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, application_id);
#endif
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

GLFWwindow* Window::open_pane(const std::string& title, ivec2 size_px) {
    GLFWwindow* opened = glfwCreateWindow(size_px.x, size_px.y, title.c_str(), nullptr, window_);
    if (opened == nullptr) fail("OpenGL 3.3 is not available on this display");
    glfwMakeContextCurrent(opened);
    glfwSwapInterval(window_ == nullptr ? 1 : 0);  // or each would wait its turn for a refresh
    glfwSetWindowUserPointer(opened, this);
    glfwSetKeyCallback(opened, [](GLFWwindow* window, int key, int, int action, int modifiers) {
        Window& own = *static_cast<Window*>(glfwGetWindowUserPointer(window));
        if (action == GLFW_PRESS && key >= 0) own.pressed_.set(static_cast<std::size_t>(key));
        if (action == GLFW_PRESS && key == GLFW_KEY_Q && (modifiers & GLFW_MOD_CONTROL) != 0) own.close();
    });
    glfwSetDropCallback(opened, [](GLFWwindow* window, int count, const char** paths) {
        static_cast<Window*>(glfwGetWindowUserPointer(window))->dropped_.assign(paths, paths + count);
    });
    return opened;
}

Window::Window(const WindowPlan& plan) {
    reach_display();
    try {
        ask_for_our_kind_of_window(plan);
        panes_ = {window_ = open_pane("Eyepoint", plan.size_px)};
        load_opengl(glfwGetProcAddress);
    } catch (...) {
        glfwTerminate();
        throw;
    }
    gui_.emplace(window_);
    GracefulStop::take_as_normal_end();
}

Window::~Window() {
    cards_.reset();  // while there is a context
    gui_.reset();
    glfwTerminate();
}

void Window::split_into_panes(std::size_t count) {
    const std::vector<GLFWmonitor*> monitors = monitors_from_left();
    if (monitors.size() < count)
        warn("there are {} channels and fewer monitors, so their windows stand side by side", count);
    ivec2 each{0};
    glfwGetWindowSize(window_, &each.x, &each.y);
    each.x = std::max(each.x / static_cast<int>(count), 1);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_FALSE);  // that size is scaled already
    glfwSetWindowSize(window_, each.x, each.y);
    panes_.assign(count, window_);
    for (std::size_t pane = 0; pane < count; ++pane) {
        if (pane != main_pane()) panes_[pane] = open_pane(fmt::format("Eyepoint channel {}", pane + 1), each);
        if (monitors.size() < count)
            glfwSetWindowPos(panes_[pane], static_cast<int>(pane) * each.x, 0);
        else if (const GLFWvidmode* mode = glfwGetVideoMode(monitors[pane]))
            glfwSetWindowMonitor(panes_[pane], monitors[pane], 0, 0, mode->width, mode->height,
                                 GLFW_DONT_CARE);
    }
    glfwMakeContextCurrent(window_);
}

// The display's own scale, unless the window is too small to hold the panel at that.
float Window::px_per_pt() const {
    constexpr vec2 least_room_pt{640.0f, 360.0f};
    float wanted = 1.0f;
    glfwGetWindowContentScale(window_, &wanted, nullptr);
    const vec2 most = glm::floor(4.0f * vec2{sizes_px()[main_pane()]} / least_room_pt) / 4.0f;
    return std::max(std::min({wanted, most.x, most.y}), 1.0f);
}

bool Window::begin_frame() {
    if (!std::exchange(keeping_presses_, false)) pressed_.reset();
    glfwPollEvents();
    if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE) glfwWaitEventsTimeout(0.25);
    early_keys_.update(std::ranges::any_of(
        panes_, [](GLFWwindow* pane) { return glfwGetWindowAttrib(pane, GLFW_FOCUSED) == GLFW_TRUE; }));
    gui_->begin_frame(px_per_pt());
    // A function key types nothing, so it still acts while a box has the keyboard.
    for (std::size_t key = 0; ImGui::GetIO().WantTextInput && key < pressed_.size(); ++key)
        if (key < GLFW_KEY_F1 || key > GLFW_KEY_F25) pressed_.reset(key);
    return std::ranges::none_of(panes_, glfwWindowShouldClose) && !GracefulStop::asked();
}

void Window::close() { glfwSetWindowShouldClose(window_, GLFW_TRUE); }

void Window::toggle_full_screen() {
    if (panes_.size() > 1) return;
    if (glfwGetWindowMonitor(window_) != nullptr)
        return glfwSetWindowMonitor(window_, nullptr, framed_.x, framed_.y, framed_.z, framed_.w,
                                    GLFW_DONT_CARE);
    glfwGetWindowPos(window_, &framed_.x, &framed_.y);
    glfwGetWindowSize(window_, &framed_.z, &framed_.w);
    GLFWmonitor* holder = glfwGetPrimaryMonitor();
    for (GLFWmonitor* monitor : monitors_from_left()) {
        glm::ivec4 area{0};
        glfwGetMonitorWorkarea(monitor, &area.x, &area.y, &area.z, &area.w);
        const ivec2 within = ivec2{framed_} + ivec2{framed_.z, framed_.w} / 2 - ivec2{area};
        if (within.x >= 0 && within.y >= 0 && within.x < area.z && within.y < area.w) holder = monitor;
    }
    if (const GLFWvidmode* mode = holder != nullptr ? glfwGetVideoMode(holder) : nullptr)
        glfwSetWindowMonitor(window_, holder, 0, 0, mode->width, mode->height, mode->refreshRate);
}

std::optional<int> Window::pressed_key() const {
    for (int key = 0; key <= GLFW_KEY_LAST; ++key)
        if (pressed(key)) return key;
    return std::nullopt;
}

void Window::clear(const vec4& colour) {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glClearBufferfv(GL_COLOR, 0, &colour.r);
}

void Window::draw_panel() { cards_->draw(Gui::end_frame()); }

void Window::show() { glfwSwapBuffers(window_); }

void Window::hide() const {
    for (GLFWwindow* pane : panes_) glfwHideWindow(pane);
}

void Window::set_title(const std::string& title) {
    if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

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
    return pressed(key) ||
           ((std::ranges::any_of(panes_, down_in) || early_keys_.held(key)) && !ImGui::GetIO().WantTextInput);
}

double Window::wheel_notches() { return ImGui::GetIO().WantCaptureMouse ? 0.0 : ImGui::GetIO().MouseWheel; }

dvec2 Window::drag_pt() {
    const ImGuiIO& io = ImGui::GetIO();
    const bool dragging =
        ImGui::IsMouseDragging(ImGuiMouseButton_Left) || ImGui::IsMouseDragging(ImGuiMouseButton_Right);
    return dragging && !io.WantCaptureMouse ? dvec2{io.MouseDelta.x, io.MouseDelta.y} : dvec2{0.0};
}

}  // namespace eyepoint
