#include "app/commands/commands.h"
#include "app/window/live_view.h"

namespace eyepoint {

void run_command(const RunOptions& options) {
    Display display{options.display};
    Scene scene = options.scene.load({options.log, options.poses});
    std::vector<TimedPose> flight = options.poses ? read_poses(*options.poses) : std::vector<TimedPose>{};
    display.adopt_channels(scene);
    Window window{display.size_px(), options.windows ? std::optional{display.channel_count()} : std::nullopt};
    LiveView{window, std::move(scene), std::move(display), options.log, std::move(flight)}.run();
}

}  // namespace eyepoint
