#include "app/commands/commands.h"
#include "app/window/live_view.h"

namespace eyepoint {

void run_command(const RunOptions& options) {
    Display display{options.display};
    Scene scene = options.scene.load({options.log});
    display.adopt_channels(scene);
    Window window{display.size_px(), options.windows ? std::optional{display.channel_count()} : std::nullopt};
    LiveView{window, std::move(scene), std::move(display), options.log}.run();
}

}  // namespace eyepoint
