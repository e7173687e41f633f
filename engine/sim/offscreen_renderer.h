// Draws frames through OpenGL or one of the machines, with no window.
#pragma once

#include <set>

#include "reference/machine.h"
#include "scene/frame/front_end.h"
#include "sim/headless_renderer.h"
#include "sim/outputs.h"

namespace eyepoint {

struct OffscreenOptions {
    const Pipeline* pipeline = nullptr;  // null for OpenGL
    DeviceChoice device = AnyDevice{};
    WarningListener on_warning;
    // Sees each channel's machine before it draws, and that channel's left edge and size.
    std::function<void(const Machine&, int, ivec2)> on_machine;
};

class OffscreenRenderer {
public:
    explicit OffscreenRenderer(OffscreenOptions options = {});

    // Its channels stand side by side. Throws InputError if linear light is asked of a machine.
    [[nodiscard]] Pictures draw(const Frame& frame, Outputs outputs,
                                LinearLight linear = LinearLight::left_out);
    // By a machine, of all the frames so far.
    [[nodiscard]] const std::set<std::string>& left_out() const { return left_out_; }

private:
    [[nodiscard]] Pictures draw_with_gl(const DrawList& list, Outputs outputs, LinearLight linear);
    [[nodiscard]] Pictures draw_on_machine(const DrawList& list, int left_px);

    OffscreenOptions options_;
    std::unique_ptr<HeadlessRenderer> gl_;
    std::set<std::string> left_out_;
};

}  // namespace eyepoint
