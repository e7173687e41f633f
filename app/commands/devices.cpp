// What the program says of this machine's renderers: `devices`, and a line of --version.
#include <fmt/format.h>

#include <stdexcept>

#include "app/commands/commands.h"
#include "sim/headless_renderer.h"

namespace eyepoint {

void devices_command() {
    for (const Device& listed : list_devices()) {
        try {
            const HeadlessContext context{DeviceNumber{listed.number}};
            fmt::print("{} {:<9} {}{}\n", listed.number,
                       context.device().kind == DeviceKind::gpu ? "gpu" : "software", renderer_summary(),
                       listed.file.empty() ? "" : "; " + listed.file);
        } catch (const std::runtime_error& error) {
            fmt::print("{} {:<9} {}\n", listed.number, "unusable", error.what());
        }
    }
}

std::string renderer_line() {
    try {
        const HeadlessRenderer gl{AnyDevice{}, print_warning};
        return "renderer: " + renderer_summary();
    } catch (const std::runtime_error& error) {
        return fmt::format("renderer: none; {}", error.what());
    }
}

}  // namespace eyepoint
