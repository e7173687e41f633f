#include <fmt/format.h>

#include "app/cli/idle_options.h"
#include "app/cli/warning.h"
#include "app/commands/commands.h"
#include "core/text.h"
#include "io/vehicle/controls_file.h"
#include "sim/hearing.h"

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

void warn_of_crashes(const Simulator& simulator, std::span<const Event> events) {
    for (const Event& event : events)
        if (const Crash* crash = std::get_if<Crash>(&event.what))
            warn("the vehicle {}crashed at {:.1f} s: {}",
                 simulator.vehicle_count() > 1
                     ? in_quotes(simulator.scenario().plan_of(event.entity).name) + ' '
                     : "",
                 event.time_s, crash->cause);
}

}  // namespace

void sim_command(const SimOptions& options) {
    if (!options.task && !options.seconds && !options.replay)
        throw InputError{{"sim"}, "--seconds is required; see `eyepoint sim --help`"};
    if (!options.task && !options.paths.log && !options.paths.record && !options.sound)
        throw InputError{{"sim"}, "--log is required; see `eyepoint sim --help`"};
    const double longest_s = options.paths.record || options.sound ? Recording::longest_s : longest_run_s;
    std::int64_t steps =
        steps_in(options.seconds ? parse_within("--seconds", *options.seconds, 0.01, longest_s) : longest_s);
    Simulator simulator = open_simulator(options.scene, options.replay,
                                         {options.paths.log, options.paths.record, options.sound});
    if (options.replay || (options.task && !options.controls))
        warn_of_idle_settings(options.scene, {options.replay ? "" : "fuel_burn"},
                              options.replay ? "on a replay's log" : "on the autopilot");
    else
        warn_of_idle_settings(options.scene, {"stability_assist", "assist_mode", "fuel_burn"},
                              "on a run with no picture");
    if (const Recording* recording = simulator.recording()) steps = std::min(steps, recording->last_step());
    if (options.task)
        simulator.begin_task(task_named(simulator.scene(), *options.task),
                             options.controls ? FlownBy::user : FlownBy::autopilot);
    const std::vector<TimedControls> rows =
        options.controls && simulator.vehicle_count() > 0
            ? read_controls(*options.controls, simulator.seat_plan().start.kind)
            : std::vector<TimedControls>{};
    RunFiles files{options.paths, simulator};
    if (options.sound && simulator.vehicle() == nullptr)
        throw InputError{{simulator.scene().name}, "the scene has no [vehicle] to hear"};
    std::optional<SoundTrack> sound;
    if (options.sound) sound.emplace(*options.sound);

    const Judge* judge = options.task ? simulator.judge() : nullptr;
    simulator.set_controls({});
    for (auto next = rows.begin(); simulator.steps() < steps && !GracefulStop::asked() &&
                                   (judge == nullptr || !judge->score().finished);) {
        for (; next != rows.end() && steps_in(next->time_s) <= simulator.steps(); ++next)
            simulator.set_controls(next->controls);
        simulator.step();
        files.follow(simulator);
        const std::vector<Event> events = simulator.take_events();
        warn_of_crashes(simulator, events);
        if (sound) sound->follow(simulator, events);
    }
    if (sound) sound->finish();
    files.finish(simulator);
    if (judge != nullptr) print_score(*judge, simulator.time_s());
}

}  // namespace eyepoint
