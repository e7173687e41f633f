// Preloaded into the program, it makes EGL list the devices that $MADE_DEVICES names, a letter for each:
//   s  the software renderer     g  a GPU, which is that renderer under another name
//   b  a GPU that does not start     m  a GPU in whose place Mesa puts the software renderer
// If $MADE_GL_ERROR is set, OpenGL reports that it is out of memory.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

char* opened = nullptr;  // a device's handle is the address of its letter

char* letters() { return std::getenv("MADE_DEVICES"); }

template <class Function>
Function* real(const char* name) {
    const auto find = reinterpret_cast<PFNEGLGETPROCADDRESSPROC>(dlsym(RTLD_NEXT, "eglGetProcAddress"));
    return reinterpret_cast<Function*>(find(name));
}

EGLBoolean query_devices(EGLint room, EGLDeviceEXT* devices, EGLint* count) {
    *count = static_cast<EGLint>(std::string_view{letters()}.size());
    for (EGLint i = 0; i < std::min(room, *count); ++i) devices[i] = letters() + i;
    return EGL_TRUE;
}

const char* query_device_string(EGLDeviceEXT device, EGLint name) {
    if (name != EGL_EXTENSIONS) return "/dev/dri/made";
    return *static_cast<char*>(device) == 's' ? "EGL_MESA_device_software" : "EGL_EXT_device_drm";
}

const unsigned char* as_gl_text(const char* text) { return reinterpret_cast<const unsigned char*>(text); }

const unsigned char* gl_string(unsigned name) {
    constexpr unsigned gl_renderer = 0x1F01;
    if (name != gl_renderer) return real<decltype(gl_string)>("glGetString")(name);
    if (opened == nullptr || *opened != 'g') return as_gl_text("llvmpipe (made)");
    static std::string renderer;
    renderer = "Made GPU " + std::to_string(opened - letters());
    return as_gl_text(renderer.c_str());
}

unsigned out_of_memory() { return 0x0505; }

EGLDeviceEXT real_software_device() {
    std::array<EGLDeviceEXT, 64> devices{};
    EGLint count = 0;
    real<decltype(query_devices)>("eglQueryDevicesEXT")(devices.size(), devices.data(), &count);
    return *std::find_if(devices.begin(), devices.begin() + count, [](EGLDeviceEXT device) {
        const char* extensions =
            real<decltype(query_device_string)>("eglQueryDeviceStringEXT")(device, EGL_EXTENSIONS);
        return std::string_view{extensions}.find("EGL_MESA_device_software") != std::string_view::npos;
    });
}

}  // namespace

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char* procname) {
    using Any = void();
    const std::string_view name = procname;
    if (name == "eglQueryDevicesEXT") return reinterpret_cast<Any*>(query_devices);
    if (name == "eglQueryDeviceStringEXT") return reinterpret_cast<Any*>(query_device_string);
    if (name == "glGetString") return reinterpret_cast<Any*>(gl_string);
    if (name == "glGetError" && std::getenv("MADE_GL_ERROR") != nullptr)
        return reinterpret_cast<Any*>(out_of_memory);
    return real<Any>(procname);
}

EGLDisplay eglGetPlatformDisplay(EGLenum /*platform*/, void* native_display, const EGLAttrib* attrib_list) {
    opened = static_cast<char*>(native_display);
    if (opened != nullptr && *opened == 'b') return EGL_NO_DISPLAY;
    const auto display =
        reinterpret_cast<PFNEGLGETPLATFORMDISPLAYPROC>(dlsym(RTLD_NEXT, "eglGetPlatformDisplay"));
    return display(EGL_PLATFORM_DEVICE_EXT, real_software_device(), attrib_list);
}
