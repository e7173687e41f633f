#include "render/gl/devices.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "core/text.h"

namespace eyepoint {
namespace {

bool lists(const char* words, std::string_view word) {
    return words != nullptr && std::ranges::count(split(words, ' '), word) > 0;
}

Device described_device(EGLDeviceEXT handle, int number) {
    const auto query =
        reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    const char* extensions = query(handle, EGL_EXTENSIONS);
    const char* file = lists(extensions, "EGL_EXT_device_drm_render_node")
                           ? query(handle, EGL_DRM_RENDER_NODE_FILE_EXT)
                       : lists(extensions, "EGL_EXT_device_drm") ? query(handle, EGL_DRM_DEVICE_FILE_EXT)
                                                                 : nullptr;
    return {.number = number,
            .kind = lists(extensions, "EGL_MESA_device_software") ? DeviceKind::software : DeviceKind::gpu,
            .file = file != nullptr ? file : "",
            .handle = handle};
}

// Mesa ignores its own variable once a program names a device.
bool mesa_told_to_use_software() {
    const char* value = std::getenv("LIBGL_ALWAYS_SOFTWARE");
    return value != nullptr && lists("1 true t yes y", lowercase(value));
}

}  // namespace

std::string Device::name() const {
    return file.empty() ? fmt::format("device {}", number) : fmt::format("device {} ({})", number, file);
}

std::vector<Device> list_devices() {
    std::vector<Device> devices;
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    EGLint count = 0;
    if (lists(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_EXT_platform_device") &&
        query != nullptr && query(0, nullptr, &count) == EGL_TRUE && count > 0) {
        std::vector<EGLDeviceEXT> handles(static_cast<std::size_t>(count));
        query(count, handles.data(), &count);
        for (int i = 0; i < count; ++i)
            devices.push_back(described_device(handles[static_cast<std::size_t>(i)], i));
    }
    if (devices.empty()) devices.emplace_back();
    return devices;
}

std::vector<Device> devices_to_try(const DeviceChoice& choice) {
    std::vector<Device> devices = list_devices();
    if (const auto* kind = std::get_if<DeviceKind>(&choice))
        std::erase_if(devices,
                      [&](const Device& device) { return device.handle != nullptr && device.kind != *kind; });
    if (const auto* number = std::get_if<DeviceNumber>(&choice))
        std::erase_if(devices, [&](const Device& device) { return device.number != number->value; });
    const DeviceKind best = mesa_told_to_use_software() ? DeviceKind::software : DeviceKind::gpu;
    std::stable_partition(devices.begin(), devices.end(),
                          [&](const Device& device) { return device.kind == best; });
    return devices;
}

}  // namespace eyepoint
