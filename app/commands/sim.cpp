#include <fmt/format.h>

#include "app/commands/commands.h"
#include "app/idle_options.h"
#include "app/warning.h"
#include "core/text.h"
#include "io/vehicle/controls_file.h"

namespace eyepoint {
namespace {

void print_score(const Judge& judge, double time_s) {
    const Score& score = judge.score();
    fmt::print("task   {}\nresult {}{}\nscore  {:.0f}\ntime   {:.1f} s\n", judge.plan().name,
               name_of(score.grade()),
               !score.finished         ? ": it was not finished"
               : score.failure.empty() ? ""
                                       : ": " + score.failure,
               score.points(), time_s);
    fmt::print("\n{:<19} {:>8} {:>8} {:>8}\n", "measure", "worst", "desired", "adequate");
    for (const Measure& measure : score.measures)
        fmt::print("{:<19} {:>8} {:>8.2f} {:>8.2f}\n", measure.name,
                   measure.taken ? fixed_point(measure.worst, 2) : "none", measure.desired, measure.adequate);
}

}  // namespace

void sim_command(const SimOptions& options) {
    if (!options.task && !options.seconds && !options.replay)
        throw InputError{{"sim"}, "--seconds is required; see `eyepoint sim --help`"};
    if (!options.task && !options.paths.log && !options.paths.record)
        throw InputError{{"sim"}, "--log is required; see `eyepoint sim --help`"};
    const double longest_s = options.paths.record ? Recording::longest_s : longest_run_s;
    std::int64_t steps =
        steps_in(options.seconds ? parse_within("--seconds", *options.seconds, 0.01, longest_s) : longest_s);
    Simulation simulation =
        open_simulation(options.scene, options.replay, {options.paths.log, options.paths.record});
    if (options.replay || (options.task && !options.controls))
        warn_of_idle_settings(options.scene, {}, options.replay ? "on a replay's log" : "on the autopilot");
    else
        warn_of_idle_settings(options.scene, {"stability_assist", "assist_mode"}, "on a run with no picture");
    if (const Replay* replay = simulation.replay()) steps = std::min(steps, replay->recording().last_step());
    if (options.task)
        simulation.begin_task(task_named(simulation.scene, *options.task),
                              options.controls ? FlownBy::user : FlownBy::autopilot);
    const std::vector<TimedControls> rows =
        options.controls && simulation.scene.vehicle
            ? read_controls(*options.controls, simulation.scene.vehicle->kind)
            : std::vector<TimedControls>{};
    RunFiles files{options.paths, simulation};

    const Judge* judge = simulation.judge();
    Controls held;
    bool wrecked = false;
    for (auto next = rows.begin(); simulation.steps() < steps && !GracefulStop::asked() &&
                                   (judge == nullptr || !judge->score().finished);) {
        for (; next != rows.end() && steps_in(next->time_s) <= simulation.steps(); ++next)
            held = next->controls;
        simulation.step(held);
        files.follow(simulation);
        if (wrecked || !simulation.vehicle()->wrecked()) continue;
        wrecked = true;
        warn("the vehicle crashed at {:.1f} s: {}", simulation.time_s(), simulation.vehicle()->crash());
    }
    files.finish(simulation);
    if (judge != nullptr) print_score(*judge, simulation.time_s());
}

}  // namespace eyepoint
