// OpenGL with no window, on a chosen device.
#pragma once

#include <functional>
#include <string>

#include "render/gl/context.h"
#include "render/renderer.h"

namespace eyepoint {

using WarningListener = std::function<void(const std::string&)>;

class HeadlessRenderer {
public:
    // It warns of each better device that does not work. The listener may be empty.
    HeadlessRenderer(const DeviceChoice& choice, WarningListener on_warning);
    HeadlessRenderer(const HeadlessRenderer&) = delete;
    HeadlessRenderer& operator=(const HeadlessRenderer&) = delete;
    ~HeadlessRenderer() { make_current(); }

    // For a thread that has drawn with another since.
    void make_current() const { context_.make_current(); }
    // Call after drawing. It warns of each new fallback, and throws std::runtime_error after an OpenGL error.
    void check();

private:
    WarningListener on_warning_;
    HeadlessContext context_;

public:
    Renderer renderer;
};

}  // namespace eyepoint
