#include "app/commands/commands.h"
#include "app/window/live_view.h"

namespace eyepoint {

void run_command(const RunOptions& options) {
    const ivec2 size_px = parse_size(options.size);

    Scene scene = options.scene.load({options.log});
    Window window{size_px};
    LiveView{window, std::move(scene), options.log}.run();
}

}  // namespace eyepoint
