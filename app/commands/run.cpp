#include "app/commands/commands.h"
#include "app/window/live_view.h"

namespace eyepoint {

void run_command(const RunOptions& options) {
    const ivec2 size_px = parse_size(options.size);
    require_distinct({options.scene.name, options.log});
    Scene scene = options.scene.load();
    Window window{size_px};
    LiveView{window, std::move(scene), options.log}.run();
}

}  // namespace eyepoint
