// OpenGL with no window, on the device that the user chose.
#pragma once

#include <optional>
#include <string>

#include "render/gl/context.h"
#include "render/renderer.h"

namespace eyepoint {

// From the text of --device. Throws InputError.
[[nodiscard]] DeviceChoice parse_device(const std::optional<std::string>& text);

class HeadlessRenderer {
public:
    // It warns of each better device that does not work.
    explicit HeadlessRenderer(const DeviceChoice& choice);

    // Call after drawing. It warns of each new fallback, and throws std::runtime_error after an OpenGL error.
    void check();

private:
    HeadlessContext context_;

public:
    Renderer renderer;
};

}  // namespace eyepoint
