#include "render/context.h"

#include <glad/gl.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <stdexcept>

#include "render/software_threads.h"

namespace eyepoint {
namespace {

[[noreturn]] void fail(const std::string& cause) {
    throw std::runtime_error{"OpenGL 3.3 is not available: " + cause +
                             ". On Debian, install libegl-mesa0 and libgl1-mesa-dri"};
}

}  // namespace

void load_opengl(GlFunction (*find_function)(const char* name)) {
    if (gladLoadGL(find_function) < GLAD_MAKE_VERSION(3, 3)) fail("the driver is older");
    if (renders_in_software()) spread_drawing_threads();
}

std::string renderer_name() { return reinterpret_cast<const char*>(glGetString(GL_RENDERER)); }

bool renders_in_software() { return renderer_name().starts_with("llvmpipe"); }

HeadlessContext::HeadlessContext() {
    for (const bool surfaceless : {true, false}) {
        display_ = surfaceless
                       ? eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)
                       : eglGetDisplay(EGL_DEFAULT_DISPLAY);
        if (display_ != EGL_NO_DISPLAY && eglInitialize(display_, nullptr, nullptr) == EGL_TRUE) break;
        if (!surfaceless) fail("EGL found no driver");
    }
    constexpr std::array<EGLint, 7> core_3_3{EGL_CONTEXT_MAJOR_VERSION,
                                             3,
                                             EGL_CONTEXT_MINOR_VERSION,
                                             3,
                                             EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                             EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                             EGL_NONE};
    eglBindAPI(EGL_OPENGL_API);
    context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, core_3_3.data());
    if (context_ == EGL_NO_CONTEXT ||
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) != EGL_TRUE) {
        eglTerminate(display_);
        fail("the driver refused a core context");
    }
    load_opengl(eglGetProcAddress);
}

HeadlessContext::~HeadlessContext() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
    eglTerminate(display_);
}

}  // namespace eyepoint
