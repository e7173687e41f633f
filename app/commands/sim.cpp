#include "app/commands/commands.h"
#include "app/vehicle_log.h"
#include "io/controls_file.h"

namespace eyepoint {

void sim_command(const SimOptions& options) {
    const std::int64_t steps = steps_in(parse_within("--seconds", options.seconds, 0.01, longest_run_s));

    Simulation simulation{options.scene.load({options.controls, options.log})};
    VehicleLog log{options.log, simulation};
    const std::vector<TimedControls> rows =
        options.controls ? read_controls(*options.controls, simulation.scene.vehicle->kind)
                         : std::vector<TimedControls>{};

    Controls held;
    bool wrecked = false;
    for (auto next = rows.begin(); simulation.steps() < steps;) {
        for (; next != rows.end() && steps_in(next->time_s) <= simulation.steps(); ++next)
            held = next->controls;
        simulation.step(held);
        log.follow(simulation);
        if (wrecked || !simulation.vehicle()->wrecked()) continue;
        wrecked = true;
        fmt::print(stderr, "eyepoint: warning: the vehicle overturned at {:.1f} s\n", simulation.time_s());
    }
    log.finish(simulation);
}

}  // namespace eyepoint
