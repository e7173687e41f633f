#include "app/window/input/early_keys.h"

#include <GLFW/glfw3.h>
#include <dlfcn.h>

#include <utility>

namespace eyepoint {
namespace {

using KeyBits = std::array<char, 32>;

// Both functions are looked up as it runs, since a GLFW for Wayland has neither.
KeyBits keys_down_in_x11() {
    static void* const xlib = dlopen("libX11.so.6", RTLD_LAZY | RTLD_NOLOAD);
    static const auto query =
        reinterpret_cast<int (*)(void*, char*)>(xlib != nullptr ? dlsym(xlib, "XQueryKeymap") : nullptr);
    static const auto display = reinterpret_cast<void* (*)()>(dlsym(RTLD_DEFAULT, "glfwGetX11Display"));
    KeyBits down{};
    if (query != nullptr && display != nullptr && display() != nullptr) query(display(), down.data());
    return down;
}

}  // namespace

void EarlyKeys::update(bool focused) {
    if (std::exchange(focused_, focused) != focused) {
        down_ = focused ? keys_down_in_x11() : KeyBits{};
    } else if (down_ != KeyBits{}) {
        const KeyBits now = keys_down_in_x11();
        for (std::size_t i = 0; i < now.size(); ++i) down_[i] = static_cast<char>(down_[i] & now[i]);
    }
}

bool EarlyKeys::held(int key) const {
    const auto code = static_cast<std::size_t>(glfwGetKeyScancode(key));
    return code / 8 < down_.size() && (down_[code / 8] >> (code % 8) & 1) != 0;
}

}  // namespace eyepoint
