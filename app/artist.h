// Draws frames through one pipeline, with no window.
#pragma once

#include <set>

#include "app/headless.h"
#include "reference/machine.h"
#include "scene/frame/front_end.h"

namespace eyepoint {

class Artist {
public:
    // A null pipeline is OpenGL, on that device.
    Artist(const Pipeline* pipeline, const DeviceChoice& device, std::optional<std::string> tap = {});

    // A pixel that is off the picture is not traced.
    [[nodiscard]] Pictures draw(const Frame& frame, bool surveyed, ivec2 traced_px = ivec2{-1});
    void name_what_was_left_out() const;

private:
    [[nodiscard]] Pictures draw_with_gl(const DrawList& list, bool surveyed);
    [[nodiscard]] Pictures draw_on_machine(const DrawList& list, ivec2 traced_px);

    const Pipeline* pipeline_;
    std::optional<std::string> tap_;
    std::unique_ptr<HeadlessRenderer> gl_;
    std::set<std::string> left_out_;
};

}  // namespace eyepoint
