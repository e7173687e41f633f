// A back end is a list of passes, made once. Each frame runs down it.
#pragma once

#include <functional>

#include "render/passes/pass.h"
#include "render/passes/targets.h"
#include "render/renderer.h"

namespace eyepoint {

struct PassStep {
    std::string_view name;  // steps of one name are timed together
    std::function<void(Pass&, Targets&)> run;
    std::function<bool(const Pass&)> wanted;  // always, if empty
};

struct PassGroup {
    std::vector<PassStep> steps;
    // Work that needs no OpenGL and none of these steps, for the other cores to do meanwhile.
    std::optional<PassStep> aside;
};

class BackEnd {
public:
    BackEnd() = default;
    BackEnd(const BackEnd&) = delete;  // its steps refer to it
    BackEnd& operator=(const BackEnd&) = delete;
    virtual ~BackEnd() = default;

    [[nodiscard]] virtual std::string_view name() const = 0;
    // Whether its picture holds light, and so still needs the tone curve.
    [[nodiscard]] virtual bool linear() const = 0;
    // To time them, it takes the steps one by one and waits for each.
    RenderReport draw(Pass& pass, Targets& targets, bool time_passes) const;

protected:
    std::vector<PassGroup> groups_;
};

// All by shaders. It defines the picture.
[[nodiscard]] std::unique_ptr<BackEnd> make_glsl_back_end();
// For a software OpenGL: the same picture, with its dearest passes done by scan lines on the CPU.
[[nodiscard]] std::unique_ptr<BackEnd> make_scan_line_back_end();

}  // namespace eyepoint
