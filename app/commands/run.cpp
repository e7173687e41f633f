#include "app/commands/commands.h"
#include "app/window/live_view.h"

namespace eyepoint {

void run_command(const RunOptions& options) {
    Display display{options.display};
    Simulation simulation = open_simulation(options.scene, options.replay,
                                            {options.paths.log, options.paths.record, options.poses});
    if (options.task)
        simulation.begin_task(task_named(simulation.scene, *options.task),
                              options.autopilot ? FlownBy::autopilot : FlownBy::user);
    std::vector<TimedPose> flight = options.poses ? read_poses(*options.poses) : std::vector<TimedPose>{};
    display.adopt_channels(simulation.scene);
    Window window{{.size_px = display.size_px(),
                   .grows_with_density = !display.size_was_given(),
                   .panes = options.windows ? std::optional{display.channel_count()} : std::nullopt}};
    LiveView{window, std::move(simulation), std::move(display), options.paths, std::move(flight)}.run();
}

}  // namespace eyepoint
