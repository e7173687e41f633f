#include "sim/headless_renderer.h"

#include <fmt/format.h>

namespace eyepoint {

HeadlessRenderer::HeadlessRenderer(const DeviceChoice& choice, WarningListener on_warning)
    : on_warning_{on_warning ? std::move(on_warning) : [](const std::string&) {}}, context_{choice} {
    for (const std::string& failure : context_.passed_over())
        on_warning_(fmt::format("{}; drawing on {}", failure, renderer_name()));
}

void HeadlessRenderer::check() {
    for (const std::string& fallback : renderer.take_fallbacks()) on_warning_(fallback);
    require_no_gl_error();
}

}  // namespace eyepoint
